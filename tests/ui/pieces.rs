use static_regex::{piece, regex, regex_set};

macro_rules! word {
    () => {
        "[a-z]+"
    };
}

piece!(DIGIT = "[0-9]");
piece!(OPEN = "(");
piece!(pub EXPORTED = "a");
piece!("a");
piece!(TWO = "a", "b");
piece!(concat = "a");

fn main() {
    regex!(concat!(DIGIT!(), word!(), "$"));
    regex!(stringify!(a));
    regex!(OPEN!());
    regex!(any_of![1]);
    regex_set!(["a", optimize = size]);
}
