//! `find` of ten patterns like the DNA one, which must share its code.

#![no_std]
#![no_main]

use static_regex::{Match, regex};

fn sum(found: Option<Match<'_>>) -> usize {
    found.map_or(0, |found| found.start() + found.end())
}

images::image!(|text| {
    sum(regex!("(AT|GA)((AG|AAA)*)").find(text))
        + sum(regex!("(CT|TG)((GA|CCA)*)").find(text))
        + sum(regex!("(AC|GT)((TT|CAG)*)").find(text))
        + sum(regex!("(GG|TA)((AC|TTT)*)").find(text))
        + sum(regex!("(CA|AG)((GT|CCC)*)").find(text))
        + sum(regex!("(TC|GC)((AT|GGA)*)").find(text))
        + sum(regex!("(AA|CG)((TG|CAT)*)").find(text))
        + sum(regex!("(TT|AC)((CG|GAA)*)").find(text))
        + sum(regex!("(GT|CC)((TA|AGC)*)").find(text))
        + sum(regex!("(AG|TC)((CA|GTT)*)").find(text))
});
