//! Prints the mean sizes of the prefix and suffix automata of 100 random expressions, beside FAdo's.
//!
//! `cargo run -p static-regex-compiler --example reduction`

mod sample;

use std::io::{self, Write};

use sample::{Built, Case, Fallible, SAMPLES, Size};

fn means(sizes: &[Size]) -> String {
    let mean = |part: usize| sizes.iter().map(|size| size[part]).sum::<usize>() as f64 / sizes.len() as f64;
    format!("{:.2} / {:.2}", mean(0), mean(1))
}

/// Mean states, mean edges and how many are deterministic, in Markdown.
fn table(samples: &[Vec<Case>]) -> String {
    let headings: String = SAMPLES.map(|(_, heading)| format!(" {heading} | FAdo |")).concat();
    let mut table = format!("| |{headings}\n|---|{}\n", "---|---|".repeat(SAMPLES.len()));
    for (row, name) in sample::names().enumerate() {
        table += &format!("| {name} |");
        for cases in samples {
            let built = || cases.iter().map(|case| &case.built[row]);
            let ours = means(&Vec::from_iter(built().map(Built::size)));
            let deterministic = built().filter(|built| built.automaton.is_deterministic()).count();
            let fado: Option<Vec<_>> = built().map(|built| built.fado).collect();
            table += &format!(
                " {ours} / {deterministic} | {} |",
                fado.map_or("-".to_owned(), |sizes| means(&sizes))
            );
        }
        table += "\n";
    }
    table
}

/// A line for each automaton whose counts are not FAdo's.
fn differences(samples: &[Vec<Case>]) -> Vec<String> {
    let mut lines = Vec::new();
    for case in samples.iter().flatten() {
        for (name, built) in sample::names().zip(&case.built) {
            if let Some(fado) = built.fado.filter(|&fado| fado != built.size()) {
                lines.push(format!("{name} of {}: {:?}, FAdo {fado:?}", case.pattern, built.size()));
            }
        }
    }
    lines
}

fn main() -> Fallible<()> {
    let (samples, mut out) = (sample::load()?, io::stdout().lock());
    let differences = differences(&samples);
    writeln!(out, "Mean states / mean edges / how many are deterministic\n\n{}", table(&samples))?;
    writeln!(out, "{} automata differ from FAdo's in [states, edges]", differences.len())?;
    Ok(differences.iter().try_for_each(|line| writeln!(out, "{line}"))?)
}

#[cfg(test)]
mod tests {
    use static_regex_compiler::automata::PatternId;
    use static_regex_compiler::{Relation, check_automata};

    use super::*;

    /// FAdo's labels keep their brackets, so it tells `bca((aa)*a)a`, inside the star, from
    /// `(bca(aa)*)aa`, after it. Ours are flat, and merge the two states.
    #[test]
    fn counts_are_fados_but_for_one_bracketing() {
        let samples = sample::load().unwrap();
        assert!(samples.iter().map(Vec::len).eq([50, 50]));
        assert_eq!(differences(&samples), ["PreEA of bca(aa)*(c|aabba)bab: [13, 15], FAdo [14, 16]"]);
    }

    #[test]
    fn the_manual_has_the_current_table() {
        let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/how-it-works.md"));
        let table = table(&sample::load().unwrap());
        assert!(manual.unwrap().contains(&table), "the table is now:\n{table}");
    }

    #[test]
    fn each_reduction_is_equivalent_to_its_source() {
        for case in sample::load().unwrap().iter().flatten() {
            let source = case.built[0].automaton.nfa(PatternId(0));
            for (name, built) in sample::names().zip(&case.built).skip(1) {
                let reduced = built.automaton.nfa(PatternId(0));
                check_automata(Relation::Equivalent, &source, &reduced, &case.alphabet)
                    .unwrap_or_else(|error| panic!("{name} of {}: {error}", case.pattern));
            }
        }
    }
}
