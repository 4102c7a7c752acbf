//! A plan's strategies in sentences, for `regex-explain`.

use crate::format::{
    AnchoredEngine, AnyDfa, AtEnd, Attempt, ByteRows, Candidate, FindMethod, Linked, PackedForm, PackedTest,
    PrefilterTable, Prefiltered, Program, Scanner, Shortcut, Stage, Verifier,
};

pub fn strategies(program: &Program) -> Vec<String> {
    let mut sentences = Vec::new();
    if matches!(&program.is_match.scanner.0.scanner, Scanner::Lazy(dfa) if dfa.cached) {
        sentences.push("with `std`, searches build a lazy DFA in a cache".to_owned());
    }
    if program.is_match.screen.as_ref().is_some_and(|screen| screen.required.is_some()) {
        sentences.push("a short text is first searched for a required literal".to_owned());
    }
    if let Some(dfa) = &program.is_match.byte_dfa {
        let what = if matches!(dfa.rows, ByteRows::Shifts(_)) { "a shift DFA" } else { "a two-byte DFA" };
        let texts = dfa.longest.map(|longest| format!(" on texts of up to {longest} bytes"));
        sentences.push(format!("is_match runs {what}{}", texts.unwrap_or_default()));
    }
    sentences.push(match &program.is_match.shortcut {
        Shortcut::Always => "is_match always holds".to_owned(),
        Shortcut::None => "is_match scans to the earliest end".to_owned(),
        Shortcut::Direct { engine, .. } => {
            format!("is_match tries the start with {}", verifier(engine))
        }
        Shortcut::Reverse(method) => format!("is_match {}", at_end(method)),
        Shortcut::Prefilter(prefilter) => format!("is_match {}", prefiltered(prefilter)),
    });
    let prefilter = program.find.prefilter.as_ref();
    sentences.extend(prefilter.map(|prefilter| format!("find {}", prefiltered(prefilter))));
    let otherwise = if prefilter.is_some() { "otherwise " } else { "" };
    sentences.push(format!("find {otherwise}{}", method(&program.find.method.0)));
    sentences
        .extend(program.captures.groups.as_ref().map(|groups| format!("captures runs {}", attempt(groups))));
    if program.match_ends.parabix.is_some() {
        sentences.push("match_ends runs a Parabix program on long texts".to_owned());
    }
    sentences
}

fn method(method: &FindMethod) -> String {
    match method {
        FindMethod::AtStart(method) => return format!("tries the start with {}", attempt(&method.attempt)),
        FindMethod::Anywhere(method) => {
            return format!("tries its first offset with {}", attempt(&method.attempt));
        }
        FindMethod::ForwardReverse(method) if matches!(method.forward, Linked(AnyDfa::Lazy(_))) => {
            "runs a lazy leftmost-first DFA to the end of the match, and the reversed DFA back to its start"
        }
        FindMethod::Bytecode(_) => "tries each offset with bytecode",
        FindMethod::LookNfa(_) => "runs the Pike VM",
        FindMethod::AtEnd(method) => return at_end(method),
        FindMethod::FixedLength(_) => "takes the earliest end, as every match has the same length",
        FindMethod::ForwardReverse(_) | FindMethod::Plain(_) => {
            "runs a leftmost-first DFA to the end of the match, and the reversed DFA back to its start"
        }
        FindMethod::PikeVm(_) => "scans to the earliest end, and runs the Pike VM from shortly before it",
    }
    .to_owned()
}

fn at_end(method: &AtEnd) -> String {
    let first =
        method.at_start.as_ref().map(|own| format!("tries the start with {}, and then ", attempt(own)));
    format!("{}runs the reversed DFA from the end of the text", first.unwrap_or_default())
}

fn attempt(attempt: &Attempt) -> String {
    let first =
        if attempt.backtracker.is_some() { "a compiled backtracker, and if that gives up " } else { "" };
    format!("{first}{}", automaton(&attempt.automaton.0))
}

fn verifier(verifier: &Verifier) -> &'static str {
    match verifier {
        Verifier::Backtracker(_) => "a compiled backtracker",
        Verifier::Automaton(engine) => automaton(&engine.0),
    }
}

fn automaton(engine: &AnchoredEngine) -> &'static str {
    match engine {
        AnchoredEngine::Dfa(_) => "an anchored DFA",
        AnchoredEngine::LazyDfa(_) => "an anchored lazy DFA",
        AnchoredEngine::Earliest(_) => "the anchored scanner",
        AnchoredEngine::TaggedDfa(_) => "a tagged DFA",
        AnchoredEngine::CodedDfa(_) => "a directly coded tagged DFA",
        AnchoredEngine::Bytecode(_) => "bytecode",
        AnchoredEngine::Branches(_) => "a DFA that names the branch",
        AnchoredEngine::PikeVm(nfa) if nfa.backtracks => "the bounded backtracker or the Pike VM",
        AnchoredEngine::PikeVm(_) => "the Pike VM",
        AnchoredEngine::LookDfa(_) => "an anchored DFA that consults oracles",
        AnchoredEngine::LookNfa(_) => "a Thompson automaton that consults oracles",
        AnchoredEngine::GroupsBehind(_) => "the branches of a look-behind in turn",
        AnchoredEngine::Key(_) => "a dictionary",
    }
}

fn prefiltered(prefiltered: &Prefiltered) -> String {
    let stages = Vec::from_iter(prefiltered.cascade.stages.iter().map(stage)).join(", then ");
    format!("prefilters with {stages}; {} verifies", verifier(&prefiltered.verifier))
}

fn stage(stage: &Stage) -> String {
    let name = match &stage.prefilter.0 {
        PrefilterTable::Packed(packed) => {
            let kernel = &packed.kernel.0;
            let test = if kernel.test == PackedTest::Equal { "packed comparison" } else { "Teddy" };
            format!(
                "{}{test} at {:?}",
                if kernel.form == PackedForm::Short { "short " } else { "" },
                &packed.offsets[..packed.count]
            )
        }
        PrefilterTable::Parabix(_) => "Parabix".to_owned(),
        PrefilterTable::Dictionary(table) => format!("a dictionary of {} keys", table.keys.len() / 8),
        PrefilterTable::Tokens(_) => "a tokenizer".to_owned(),
        PrefilterTable::Everywhere => "every offset".to_owned(),
        PrefilterTable::Bndm(_) => "BNDM".to_owned(),
        PrefilterTable::RabinKarp(_) => "Rabin–Karp".to_owned(),
    };
    let marks = match stage.candidate {
        Candidate::Start | Candidate::MaybeEmpty => "",
        Candidate::Behind { .. } => " of a look-behind",
        Candidate::Inner { .. } => " of an inner literal",
        Candidate::Match(_) | Candidate::Run { .. } => " (exact)",
    };
    name + marks
}
