//! Writes the patterns that `ere` can take as calls of its macro.

use std::{env, fs, path::Path};

use bench_workloads::{Error, Group, Suite, positions};
use ere_core::{
    parse_tree::ERE, simplified_tree::SimplifiedTreeNode, working_nfa::WorkingNFA, working_u8_nfa::U8NFA,
};

/// The macro walks every path of an automaton without loops. A UUID's has 2^32.
const MAX_PATHS: u64 = 1 << 22;
/// The macro writes code for each state, and its analyses are quadratic or worse in their number.
const MAX_POSITIONS: usize = 100;

pub fn write_jobs() -> Result<(), Error> {
    let mut rows = String::new();
    for workload in Suite::main(Suite::choice_to_build().as_deref()).load_to_build()? {
        let operation = match workload.group {
            Group::Validate => "validate",
            Group::Extract => "extract",
            _ => continue,
        };
        let (name, pattern) = (&workload.name, workload.pattern());
        if workload.allows("ere")
            && positions(&pattern).is_some_and(|count| count <= MAX_POSITIONS)
            && let Some(groups) = groups_if_feasible(&pattern)
        {
            rows += &format!(
                "({name:?}, |input| {{
                    const RE: Regex<{groups}> = ::ere::compile_regex!({pattern:?});
                    {operation}(&RE, input)
                }}),\n"
            );
        }
    }
    let file = Path::new(&env::var("OUT_DIR")?).join("ere.rs");
    Ok(fs::write(file, format!("&[{rows}]"))?)
}

fn groups_if_feasible(pattern: &str) -> Option<usize> {
    let tree = SimplifiedTreeNode::from(ERE::parse_str(pattern).ok()?);
    let nfa = U8NFA::new(&WorkingNFA::new(&tree));
    let has_loops = nfa.topological_ordering().is_none();
    (has_loops || paths(&tree) <= MAX_PATHS).then(|| nfa.num_capture_groups())
}

fn paths(tree: &SimplifiedTreeNode) -> u64 {
    use SimplifiedTreeNode::{Capture, Concat, Repeat, Symbol, Union, UpTo};
    match tree {
        Symbol(atom) => atom.to_ranges().len() as u64,
        Union(branches) => branches.iter().map(paths).fold(0, u64::saturating_add),
        Concat(parts) => parts.iter().map(paths).fold(1, u64::saturating_mul),
        Capture(inner, _) => paths(inner),
        Repeat(inner, times) | UpTo(inner, times, _) => {
            paths(inner).saturating_pow(times.get().try_into().unwrap_or(u32::MAX))
        }
        _ => 1,
    }
}
