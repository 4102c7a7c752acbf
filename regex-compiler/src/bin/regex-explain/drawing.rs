//! A graph as DOT or Mermaid.

use std::io::{self, Write};

use crate::graph::{Graph, Node};

#[derive(Clone, Copy)]
pub enum Format {
    Dot,
    Mermaid,
}

impl Format {
    pub const ALL: [Self; 2] = [Self::Dot, Self::Mermaid];

    pub fn name(self) -> &'static str {
        match self {
            Self::Dot => "dot",
            Self::Mermaid => "mermaid",
        }
    }
}

pub fn write(graph: &Graph, format: Format, out: &mut dyn Write) -> io::Result<()> {
    match format {
        Format::Dot => dot(graph, out),
        Format::Mermaid => mermaid(graph, out),
    }
}

fn caption(number: usize, node: &Node) -> String {
    node.condition.as_ref().map_or_else(|| number.to_string(), |condition| format!("{number} {condition}"))
}

fn dot(Graph(nodes): &Graph, out: &mut dyn Write) -> io::Result<()> {
    let escape = |text: &str| text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    writeln!(out, "digraph {{\n  rankdir=LR;\n  start [shape=point];\n  start -> 0;")?;
    for (number, node) in nodes.iter().enumerate() {
        let shape = if node.accepting { "doublecircle" } else { "circle" };
        writeln!(out, "  {number} [shape={shape}, label=\"{}\"];", escape(&caption(number, node)))?;
        for (label, target) in &node.edges {
            writeln!(out, "  {number} -> {target} [label=\"{}\"];", escape(label))?;
        }
    }
    writeln!(out, "}}")
}

fn mermaid(Graph(nodes): &Graph, out: &mut dyn Write) -> io::Result<()> {
    // Mermaid reads HTML and Markdown even between quotes, so no punctuation is left to it.
    let entity =
        |char: char| if char.is_ascii_punctuation() { format!("#{};", char as u32) } else { char.into() };
    let escape = |text: &str| text.chars().map(entity).collect::<String>();
    writeln!(out, "flowchart LR")?;
    for (number, node) in nodes.iter().enumerate() {
        let (open, close) = if node.accepting { ("(((", ")))") } else { ("((", "))") };
        writeln!(out, "  s{number}{open}\"{}\"{close}", escape(&caption(number, node)))?;
    }
    writeln!(out, "  start([start]) --> s0")?;
    for (number, node) in nodes.iter().enumerate() {
        for (label, target) in &node.edges {
            writeln!(out, "  s{number} -->|\"{}\"| s{target}", escape(label))?;
        }
    }
    Ok(())
}
