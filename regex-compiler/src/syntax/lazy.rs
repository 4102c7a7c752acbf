//! Where a pattern's lazy repeats are written, and the pattern with them made greedy.

use std::ops::Range;

use regex_syntax::ast::{Ast, Flag};

use super::forms::{self, Marked};

pub struct LazyRepeat {
    /// Its operator.
    pub bytes: Range<usize>,
    /// Whether the flag `U` makes it lazy, and not a `?`.
    swapped: bool,
}

/// From left to right. A pattern that does not parse has none.
pub fn lazy_repeats(pattern: &str) -> Vec<LazyRepeat> {
    let mut found = Vec::new();
    if let Ok(Marked { ast, .. }) = forms::parse(pattern, Some(false)) {
        collect(&ast, &mut false, &mut found);
    }
    found
}

/// `swapped` is the flag `U`, which holds from where it is set to the end of its group.
fn collect(ast: &Ast, swapped: &mut bool, found: &mut Vec<LazyRepeat>) {
    match ast {
        Ast::Flags(set) => *swapped = set.flags.flag_state(Flag::SwapGreed).unwrap_or(*swapped),
        Ast::Group(group) => {
            let own = group.flags().and_then(|flags| flags.flag_state(Flag::SwapGreed));
            collect(&group.ast, &mut own.unwrap_or(*swapped), found);
        }
        Ast::Repetition(repeat) => {
            collect(&repeat.ast, swapped, found);
            if repeat.greedy == *swapped {
                let bytes = repeat.op.span.start.offset..repeat.op.span.end.offset;
                found.push(LazyRepeat { bytes, swapped: *swapped });
            }
        }
        Ast::Alternation(alternation) => alternation.asts.iter().for_each(|ast| collect(ast, swapped, found)),
        Ast::Concat(concat) => concat.asts.iter().for_each(|ast| collect(ast, swapped, found)),
        _ => {}
    }
}

/// `pattern` with these of its lazy repeats made greedy.
pub fn made_greedy(pattern: &str, repeats: &[LazyRepeat]) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for repeat in repeats {
        text += &pattern[copied..repeat.bytes.end];
        copied = repeat.bytes.end;
        if repeat.swapped {
            text.push('?');
        } else {
            text.pop();
        }
    }
    text + &pattern[copied..]
}
