//! static-regex against its peers: every row, then the score of each group and of all rows.

use bench_peers::{Limits, PEERS, is_searched_in_parts};
use bench_workloads::{Error, Group, Input, Job, Suite, Workload};

use super::{Faults, hardware, oracle, text_of};
use crate::chart::{self, Bar, Section};
use crate::options::Backend;
use crate::table::{Page, figure, save};
use crate::timing::Effort;
use crate::trial::{Trial, race};
use crate::{Compiled, Options, Product};

/// How many times faster one back end was on one workload.
struct Score<'w> {
    workload: &'w Workload,
    against_regex: f64,
    against_fastest: f64,
    /// `None` where re2c has a dash.
    against_re2c: Option<f64>,
}

/// The engine that a column of ratios compares with.
#[derive(Clone, Copy)]
enum Baseline {
    Regex,
    Fastest,
    Re2c,
}

/// Writes `suite.md` and `suite.svg`. The chart is of the first back end.
pub fn suite(product: &Product, options: &Options) -> Result<(), Error> {
    let workloads = options.select(&Suite::main(product.suite), |name| product.has(name))?;
    let backends = options.backends(product)?;
    let effort = Effort::new(options.quick);
    let mut page = Page::default();
    page.paragraph(&format!(
        "{}, one core, median of {}. Losses are in bold. \
         A dash means that the engine lacks the operation or the syntax, would take minutes, \
         or answers differently. A first pass is the pattern's first use in the process, timed once.",
        hardware(),
        effort.rounds,
    ));

    let mut faults = Faults::default();
    let mut scores: Vec<Vec<Score<'_>>> = backends.iter().map(|_| Vec::new()).collect();
    for group in Group::ALL {
        let rows: Vec<_> = workloads.iter().filter(|row| row.group == group).collect();
        if rows.is_empty() {
            continue;
        }
        let unit = if group.is_by_line() { "ns a line" } else { "MB/s" };
        page.paragraph(&format!("### `{}`, in {unit}", group.name()));
        let split = Vec::from_iter(rows.iter().filter(|row| is_searched_in_parts(row)).map(|row| &*row.name));
        if !split.is_empty() {
            page.paragraph(&format!(
                "Too large for `regex`, which searches them in parts: {}.",
                split.join(", ")
            ));
        }
        page.table(rows.iter().map(|row| row.name.as_str()), &headings(&backends, group));
        let mut without_re2c = Vec::new();
        for workload in rows {
            let text = text_of(workload)?;
            let input = Input::new(&text);
            let row = product
                .row(&workload.name, Compiled::PLANNED)
                .ok_or("the suite changed since it was built")?;
            let mut trials = enter(workload, row, &input, product, &backends, options.limits, &mut faults)?;
            let matches = trials[backends.len()].as_ref().map_or(0, |regex| regex.answer.matches());
            // The back ends share the pattern's cache, so only the first of them finds it empty.
            let first_passes =
                [0, backends.len()].map(|lane| Some(trials[lane].as_ref()?.first_pass.as_secs_f64()));
            trials.push(enter_joined(workload, &input, product, &backends[0], options.limits, &mut faults)?);
            let mut seconds = race(&mut trials, &input, effort);
            let joined = seconds.pop().flatten();
            let (_, table_bytes) = (row.plan)();
            let mut cells = vec![matches.to_string(), table_bytes.to_string()];
            cells.extend(first_passes.map(|time| speed(time, group, &input)));
            cells.extend(seconds.iter().map(|&time| speed(time, group, &input)));
            let (ours, peers) = seconds.split_at(backends.len());
            without_re2c.extend(why_without_re2c(workload, peers));
            for (&ours, scores) in ours.iter().zip(&mut scores) {
                let score = Score::new(workload, ours, peers);
                cells.extend(Baseline::of(group).map(|baseline| match &score {
                    Some(score) => ratio_or_dash(score.against(baseline)),
                    None => "WRONG".to_owned(),
                }));
                scores.extend(score);
            }
            if group == Group::SetScan {
                cells.push(speed(joined, group, &input));
                cells.push(ratio_or_dash(joined.zip(ours[0]).map(|(joined, ours)| joined / ours)));
            }
            page.row(&workload.name, &cells);
        }
        if !without_re2c.is_empty() {
            page.paragraph(&format!("re2c is left out of {}.", without_re2c.join(", ")));
        }
    }
    for (backend, scores) in backends.iter().zip(&scores) {
        summarize(&mut page, backend, scores);
    }
    page.save(&options.out, "suite.md")?;
    save(&options.out, "suite.svg", &chart::draw(&sections(&scores[0])))?;
    faults.into_result()
}

/// Our back ends, then `regex`, then the other peers. Only right answers are entered.
fn enter(
    workload: &Workload,
    row: &Compiled,
    input: &Input<'_>,
    product: &Product,
    backends: &[Backend],
    limits: Limits,
    faults: &mut Faults,
) -> Result<Vec<Option<Trial>>, Error> {
    let regex = oracle(workload, input, limits)?;
    let expected = regex.answer;
    let mut trials = Vec::new();
    for backend in backends {
        let label = format!("{} ({})", workload.name, backend.name);
        trials.push(faults.check(&label, job_on(backend, row, product), input, expected));
    }
    trials.push(Some(regex));
    trials.extend(PEERS.iter().map(|peer| {
        let job = workload.allows(peer.name).then(|| (peer.job)(workload))??;
        Some(Trial::new(job, input)).filter(|trial| trial.answer == expected)
    }));
    Ok(trials)
}

/// Our `regex!` of a set's members as alternatives, if that was compiled. It is no peer, and has no score.
fn enter_joined(
    set: &Workload,
    input: &Input<'_>,
    product: &Product,
    backend: &Backend,
    limits: Limits,
    faults: &mut Faults,
) -> Result<Option<Trial>, Error> {
    let Some(row) = product.row(&set.name, Compiled::JOINED) else { return Ok(None) };
    let scan = Workload { group: Group::Scan, patterns: vec![set.pattern()], ..set.clone() };
    let expected = oracle(&scan, input, limits)?.answer;
    Ok(faults.check(&format!("{} (joined)", set.name), job_on(backend, row, product), input, expected))
}

fn job_on(backend: &Backend, row: &Compiled, product: &Product) -> Job {
    let (index, pass, force) = (backend.index, row.pass, product.force_backend);
    Box::new(move |input| {
        // Back ends take turns in a race. The library's own choice races alone, and need not pay for detection.
        if index.is_some() {
            force(index);
        }
        pass(input)
    })
}

impl<'w> Score<'w> {
    /// `peers` are the times of `regex` and then of each of [`PEERS`].
    fn new(workload: &'w Workload, ours: Option<f64>, peers: &[Option<f64>]) -> Option<Self> {
        let ours = ours?;
        Some(Self {
            workload,
            against_regex: peers[0]? / ours,
            against_fastest: peers.iter().flatten().copied().reduce(f64::min)? / ours,
            against_re2c: re2c_index().and_then(|index| Some(peers[1 + index]? / ours)),
        })
    }

    fn against(&self, baseline: Baseline) -> Option<f64> {
        match baseline {
            Baseline::Regex => Some(self.against_regex),
            Baseline::Fastest => Some(self.against_fastest),
            Baseline::Re2c => self.against_re2c,
        }
    }
}

impl Baseline {
    /// Those that the peers of this build give.
    fn all() -> impl Iterator<Item = Self> {
        let fastest = (!PEERS.is_empty()).then_some(Self::Fastest);
        [Some(Self::Regex), fastest, re2c_index().map(|_| Self::Re2c)].into_iter().flatten()
    }

    /// Those that have a column in the table of `group`.
    fn of(group: Group) -> impl Iterator<Item = Self> {
        Self::all().filter(move |baseline| !matches!(baseline, Self::Re2c) || re2c_takes(group))
    }

    fn heading(self) -> &'static str {
        match self {
            Self::Regex => "× regex",
            Self::Fastest => "× fastest",
            Self::Re2c => "× re2c",
        }
    }
}

fn re2c_index() -> Option<usize> {
    PEERS.iter().position(|peer| peer.name == "re2c")
}

fn re2c_takes(group: Group) -> bool {
    matches!(group, Group::Validate | Group::Extract)
}

/// The row's name and the reason, if re2c has the operation but no time among those of `peers`.
fn why_without_re2c(workload: &Workload, peers: &[Option<f64>]) -> Option<String> {
    let index = re2c_index().filter(|index| re2c_takes(workload.group) && peers[1 + index].is_none())?;
    let reason = (PEERS[index].refusal)(workload).unwrap_or("a different answer");
    Some(format!("{} ({reason})", workload.name))
}

fn headings(backends: &[Backend], group: Group) -> Vec<String> {
    let mut headings = Vec::from(["matches", "table bytes", "first pass", "regex, first"].map(String::from));
    headings.extend(backends.iter().map(|backend| backend.name.clone()));
    headings.push("regex".to_owned());
    headings.extend(PEERS.iter().map(|peer| peer.name.to_owned()));
    for backend in backends {
        headings.extend(Baseline::of(group).map(Baseline::heading).map(|ratio| match backends {
            [_] => ratio.to_owned(),
            _ => format!("{} {ratio}", backend.name),
        }));
    }
    if group == Group::SetScan {
        headings.extend(["joined", "× joined"].map(String::from));
    }
    headings
}

fn ratio_or_dash(value: Option<f64>) -> String {
    value.map_or_else(|| "-".to_owned(), ratio)
}

fn ratio(ratio: f64) -> String {
    if ratio < 1.0 { format!("**{}**", figure(ratio)) } else { figure(ratio) }
}

fn speed(seconds: Option<f64>, group: Group, input: &Input<'_>) -> String {
    match seconds {
        None => "-".to_owned(),
        Some(seconds) if group.is_by_line() => figure(seconds * 1e9 / input.lines.len() as f64),
        Some(seconds) => figure(input.text.len() as f64 / 1e6 / seconds),
    }
}

/// The groups that have a score.
fn by_group<'s, 'w>(scores: &'s [Score<'w>]) -> impl Iterator<Item = (Group, &'s [Score<'w>])> {
    scores
        .chunk_by(|a, b| a.workload.group == b.workload.group)
        .map(|scores| (scores[0].workload.group, scores))
}

/// Of the rows that `baseline` ran.
fn geometric_mean(scores: &[Score<'_>], baseline: Baseline) -> Option<f64> {
    let logs = Vec::from_iter(scores.iter().filter_map(|score| score.against(baseline)).map(f64::ln));
    (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
}

fn worst(scores: &[Score<'_>], baseline: Baseline) -> String {
    let ratios = scores.iter().filter_map(|score| Some((&score.workload.name, score.against(baseline)?)));
    let worst = ratios.min_by(|a, b| a.1.total_cmp(&b.1));
    worst.map_or_else(|| "-".to_owned(), |(name, value)| format!("{name} {}", ratio(value)))
}

fn summarize(page: &mut Page, backend: &Backend, scores: &[Score<'_>]) {
    page.paragraph(&format!("### Geometric means, {}", backend.name));
    let mut headings: Vec<_> = Baseline::all().map(|baseline| baseline.heading().to_owned()).collect();
    headings.push("rows lost".to_owned());
    // Padded to hold a workload's name.
    headings
        .extend(Baseline::all().map(|baseline| format!("{:>32}", format!("worst {}", baseline.heading()))));
    page.table(Group::ALL.map(Group::name), &headings);
    let groups = by_group(scores).map(|(group, scores)| (group.name(), scores));
    for (label, scores) in groups.chain((!scores.is_empty()).then_some(("all rows", scores))) {
        let mut cells =
            Vec::from_iter(Baseline::all().map(|baseline| ratio_or_dash(geometric_mean(scores, baseline))));
        let lost = scores.iter().filter(|score| score.against_fastest < 1.0);
        cells.push(format!("{} of {}", lost.count(), scores.len()));
        cells.extend(Baseline::all().map(|baseline| worst(scores, baseline)));
        page.row(label, &cells);
    }
}

fn sections<'w>(scores: &[Score<'w>]) -> Vec<Section<'w>> {
    let bar = |score: &Score<'w>| Bar {
        label: &score.workload.name,
        against_regex: score.against_regex,
        against_fastest: score.against_fastest,
    };
    by_group(scores)
        .filter_map(|(group, scores)| {
            Some(Section {
                title: format!("{}: {:.1}×", group.name(), geometric_mean(scores, Baseline::Fastest)?),
                bars: scores.iter().map(bar).collect(),
            })
        })
        .collect()
}
