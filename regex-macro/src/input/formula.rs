//! The grammar of the pattern algebra, by recursive descent.
//!
//! ```text
//! union         = intersection { "|" intersection }
//! intersection  = concatenation { "&" concatenation }
//! concatenation = operand { "+" operand }
//! operand       = "!" operand | "(" union ")" | "star" "(" union ")" | literal
//! ```

use proc_macro2::{Delimiter, Group};
use static_regex_compiler::Formula;
use syn::Result;

use super::cursor::Cursor;
use super::literal::{self, Depth};
use super::place::Places;

/// The complaint when something else follows a complete formula.
pub const AFTER_OPERAND: &str = "expected `,` or one of the operators `+`, `&` and `|`";

type Join = fn(Vec<Formula>) -> Formula;

/// The infix operators, from the loosest.
const INFIX: &[(char, Join)] = &[('|', Formula::Or), ('&', Formula::And), ('+', Formula::Concat)];

/// Reads a formula, and notes where each of its literals stands.
pub fn parse(cursor: &mut Cursor, places: &mut Places) -> Result<Formula> {
    infix(cursor, INFIX, Depth::default(), places)
}

fn infix(
    cursor: &mut Cursor,
    operators: &[(char, Join)],
    depth: Depth,
    places: &mut Places,
) -> Result<Formula> {
    let [(symbol, join), tighter @ ..] = operators else {
        return operand(cursor, depth, places);
    };
    let first = infix(cursor, tighter, depth, places)?;
    if !cursor.peek_punct(0, *symbol) {
        return Ok(first);
    }
    let mut operands = vec![first];
    while cursor.punct(*symbol) {
        if cursor.peek_punct(0, *symbol) {
            let doubled = cursor.previous().to(cursor.place());
            return Err(doubled.error(format!("write a single `{symbol}` between patterns")));
        }
        operands.push(infix(cursor, tighter, depth, places)?);
    }
    Ok(join(operands))
}

fn operand(cursor: &mut Cursor, depth: Depth, places: &mut Places) -> Result<Formula> {
    if cursor.punct('!') {
        let depth = depth.deeper(cursor.previous())?;
        return Ok(Formula::Not(Box::new(operand(cursor, depth, places)?)));
    }
    // A `macro_rules!` parameter binds as if it stood in parentheses.
    if let Some(group) = cursor.group(Delimiter::Parenthesis).or_else(|| cursor.group(Delimiter::None)) {
        return enclosed(&group, depth, places);
    }
    if cursor.peek_word("star") {
        cursor.token();
        let Some(group) = cursor.group(Delimiter::Parenthesis) else {
            return Err(cursor.previous().error("`star` takes its operand in parentheses: `star(\"ab\")`"));
        };
        return Ok(Formula::Star(Box::new(enclosed(&group, depth, places)?)));
    }
    let start = cursor.place();
    let pattern = literal::pattern(cursor, depth, &mut places.files)?;
    Ok(Formula::Pattern(places.add(pattern, start.to(cursor.previous()))))
}

fn enclosed(group: &Group, depth: Depth, places: &mut Places) -> Result<Formula> {
    let mut cursor = Cursor::inside(group);
    let formula = infix(&mut cursor, INFIX, depth.deeper(group.span_open().into())?, places)?;
    // rustfmt leaves a comma after the operand of a `star` that it has wrapped.
    cursor.punct(',');
    if cursor.is_empty() {
        Ok(formula)
    } else {
        Err(cursor.error("expected `)` or one of the operators `+`, `&` and `|`"))
    }
}
