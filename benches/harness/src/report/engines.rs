//! Every `engine` option on the same patterns.

use bench_workloads::{Error, Input, Suite};

use super::{Faults, hardware, oracle, text_of};
use crate::table::{Page, figure};
use crate::timing::Effort;
use crate::trial::race;
use crate::{Options, Product};

/// Writes `engines.md`.
pub fn engines(product: &Product, options: &Options) -> Result<(), Error> {
    let workloads = options.select(&Suite::built_in("engines"), |name| product.has(name))?;
    options.force_one_backend(product)?;
    let effort = Effort::new(options.quick);
    let mut columns = Vec::new();
    for row in product.rows {
        if !columns.contains(&row.option) {
            columns.push(row.option);
        }
    }
    let mut page = Page::default();
    page.paragraph(&format!(
        "{}, one core, median of {}. Each cell has MB/s, then table bytes. \
         A dash means that the engine is past its budget.",
        hardware(),
        effort.rounds,
    ));
    let mut headings: Vec<_> = columns.iter().map(|option| format!("{option:>16}")).collect();
    headings.extend(["planner's engine", "regex"].map(String::from));
    page.table(workloads.iter().map(|row| row.name.as_str()), &headings);

    let mut faults = Faults::default();
    for workload in &workloads {
        let text = text_of(workload)?;
        let input = Input::new(&text);
        let regex = oracle(workload, &input, options.limits)?;
        let rows: Vec<_> = columns.iter().map(|option| product.row(&workload.name, option)).collect();
        let mut trials = Vec::new();
        for row in &rows {
            trials.push(row.and_then(|row| {
                let label = format!("{} ({})", row.name, row.option);
                faults.check(&label, Box::new(row.pass), &input, regex.answer)
            }));
        }
        trials.push(Some(regex));
        let seconds = race(&mut trials, &input, effort);
        let speed = |seconds: f64| figure(text.len() as f64 / 1e6 / seconds);
        let mut cells = Vec::new();
        for (row, seconds) in rows.iter().zip(&seconds) {
            cells.push(match (row, seconds) {
                (Some(row), &Some(seconds)) => format!("{} / {}", speed(seconds), (row.plan)().1),
                (Some(_), None) => "WRONG".to_owned(),
                (None, _) => "-".to_owned(),
            });
        }
        cells.extend(rows[0].map(|planned| (planned.plan)().0.to_lowercase()));
        cells.extend(seconds[rows.len()].map(speed));
        page.row(&workload.name, &cells);
    }
    page.save(&options.out, "engines.md")?;
    faults.into_result()
}
