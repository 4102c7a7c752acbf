use static_regex::{bytes, regex, regex_set};

// Hands `$call` the piece, written eight times as often for each `x`.
macro_rules! repeated {
    ($call:ident, $piece:expr;) => {
        $call!($piece)
    };
    ($call:ident, $p:expr; x $($more:tt)*) => {
        repeated!($call, concat!($p, $p, $p, $p, $p, $p, $p, $p); $($more)*)
    };
}

macro_rules! one_class {
    ($items:expr) => {
        regex!(concat!("[", $items, "a]"))
    };
}

macro_rules! complement {
    ($pattern:expr) => {
        bytes::regex!(!concat!($pattern))
    };
}

macro_rules! three_members {
    ($member:expr) => {
        regex_set!(concat!($member), concat!($member), concat!($member))
    };
}

fn main() {
    repeated!(regex, "................................................"; x x x x x);
    repeated!(one_class, r"\w~~\w~~"; x x x x);
    repeated!(complement, r"\w"; x x x x);
    repeated!(three_members, "abcdefghijklmnopqrstuvwxyz"; x x x x x);
}
