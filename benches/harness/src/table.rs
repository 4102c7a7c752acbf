//! A Markdown page that is printed as it grows, aligned for reading in a terminal.

use std::fs;
use std::path::Path;

use bench_workloads::Error;

const MIN_WIDTH: usize = 8;

/// The text so far.
#[derive(Default)]
pub struct Page {
    text: String,
    /// Of the current table's columns.
    widths: Vec<usize>,
}

impl Page {
    /// Adds a paragraph or a heading.
    pub fn paragraph(&mut self, text: &str) {
        if !self.text.is_empty() {
            self.line("");
        }
        self.line(text);
    }

    /// Starts a table. Its first column holds `labels`, and the others are aligned right.
    pub fn table<'l>(&mut self, labels: impl IntoIterator<Item = &'l str>, headings: &[impl AsRef<str>]) {
        let width = |text: &str| text.chars().count().max(MIN_WIDTH);
        let label_width = labels.into_iter().map(width).max().unwrap_or(MIN_WIDTH);
        self.widths = vec![label_width];
        self.widths.extend(headings.iter().map(|heading| width(heading.as_ref())));
        self.line("");
        self.row("", headings);
        let rules: Vec<_> = self.widths[1..].iter().map(|width| "-".repeat(width - 1) + ":").collect();
        self.row(&"-".repeat(label_width), &rules);
    }

    /// Adds a row to the current table.
    pub fn row(&mut self, label: &str, cells: &[impl AsRef<str>]) {
        let mut line = format!("| {label:0$} |", self.widths[0]);
        for (cell, &width) in cells.iter().zip(&self.widths[1..]) {
            line += &format!(" {:>width$} |", cell.as_ref());
        }
        self.line(&line);
    }

    /// Writes the page to a file.
    pub fn save(&self, folder: &Path, name: &str) -> Result<(), Error> {
        save(folder, name, &self.text)
    }

    fn line(&mut self, line: &str) {
        println!("{line}");
        self.text.extend([line, "\n"]);
    }
}

/// Writes a file, and makes its folder if need be.
pub fn save(folder: &Path, name: &str, contents: &str) -> Result<(), Error> {
    let path = folder.join(name);
    fs::create_dir_all(folder)
        .and_then(|()| fs::write(&path, contents))
        .map_err(|error| format!("{}: {error}", path.display()).into())
}

/// About three significant digits, and never an exponent.
pub fn figure(value: f64) -> String {
    let decimals = [99.95, 9.995, 0.1].iter().filter(|&&limit| value.abs() < limit).count();
    format!("{value:.decimals$}")
}

/// A pattern as Markdown code that can stand in a cell.
pub fn code(pattern: &str) -> String {
    let cell = pattern.replace('|', r"\|").replace('\n', r"\n").replace('\r', r"\r");
    if cell.contains('`') { format!("`` {cell} ``") } else { format!("`{cell}`") }
}

/// The mean that suits ratios.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
