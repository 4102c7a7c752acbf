//! The sample expressions, as trees that keep every `|` and letter as written.

use std::error::Error;

use regex_syntax::ast::{self, Ast, RepetitionKind};
use static_regex_compiler::Text;
use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::automata::glushkov::Glushkov;
use static_regex_compiler::automata::reduce::{Quotient, Reducer, Reduction};
use static_regex_compiler::syntax::Atom;
use static_regex_compiler::tree::expr::{Count, Expr};

pub type Fallible<T> = Result<T, Box<dyn Error>>;

/// States and edges.
pub type Size = [usize; 2];

/// The key of each sample in the file, and its heading.
pub const SAMPLES: [(&str, &str); 2] =
    [("letters_4_length_20", "4 letters, length 20"), ("letters_10_length_40", "10 letters, length 40")];

/// An automaton of an expression.
pub struct Built {
    pub automaton: Quotient,
    /// FAdo's counts, where it has this automaton.
    pub fado: Option<Size>,
}

pub struct Case {
    pub pattern: String,
    #[cfg_attr(not(test), expect(dead_code, reason = "only the proofs need it"))]
    pub alphabet: Alphabet,
    /// In the order of [`names`].
    pub built: Vec<Built>,
}

pub fn names() -> impl Iterator<Item = &'static str> {
    ["Glushkov"].into_iter().chain(Reduction::ALL.map(Reduction::name))
}

impl Built {
    pub fn size(&self) -> Size {
        [self.automaton.states(), self.automaton.edges()]
    }
}

/// The compiler's own parser would turn `a|b` into one class.
fn tree(ast: &Ast) -> Fallible<Expr<Atom>> {
    let each = |asts: &[Ast]| asts.iter().map(tree).collect::<Fallible<Vec<_>>>();
    Ok(match ast {
        Ast::Literal(literal) => Expr::Leaf(Atom::of_chars([(literal.c, literal.c)])),
        Ast::Group(group) => tree(&group.ast)?,
        Ast::Concat(concat) => Expr::concat(each(&concat.asts)?),
        Ast::Alternation(alternation) => Expr::Alt(each(&alternation.asts)?),
        Ast::Repetition(repeat) if repeat.op.kind == RepetitionKind::ZeroOrMore => {
            tree(&repeat.ast)?.repeat(Count::new(0, None))
        }
        _ => return Err(format!("`{ast}` is not made of letters, `|` and `*`").into()),
    })
}

fn case(entry: &toml::Value) -> Fallible<Case> {
    let pattern = entry.get("pattern").and_then(toml::Value::as_str).ok_or("a case has no pattern")?;
    let counts = |key| entry.get(key).cloned().map(toml::Value::try_into).transpose();
    let expr = tree(&ast::parse::Parser::new().parse(pattern)?)?;
    let (alphabet, trees) = Alphabet::for_algebra(&[&expr], Text::Str)?;
    let source = Glushkov::new(&trees).ok_or("a case has too many edges")?;
    let reducer = Reducer::new(&source, &trees);
    let automata =
        [Quotient::of(&source)].into_iter().chain(Reduction::ALL.map(|way| reducer.published(way)));
    let fado = [counts("glushkov")?, counts("prefix")?, counts("suffix")?, None, None];
    let built = automata.zip(fado).map(|(automaton, fado)| Built { automaton, fado }).collect();
    Ok(Case { pattern: pattern.to_owned(), alphabet, built })
}

/// The cases of each of [`SAMPLES`].
pub fn load() -> Fallible<Vec<Vec<Case>>> {
    let file: toml::Table = include_str!("../../tests/cases/reduction.toml").parse()?;
    let sample = |&(key, _): &(&str, &str)| {
        file.get(key).and_then(toml::Value::as_array).ok_or("a sample is missing")?.iter().map(case).collect()
    };
    SAMPLES.iter().map(sample).collect()
}
