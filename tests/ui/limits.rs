use static_regex::regex;

// Each `x` multiplies the nesting by ten.
macro_rules! nested_groups {
    ($open:expr, $close:expr;) => {
        regex!(concat!($open, "a", $close))
    };
    ($o:expr, $c:expr; x $($more:tt)*) => {
        nested_groups!(
            concat!($o, $o, $o, $o, $o, $o, $o, $o, $o, $o),
            concat!($c, $c, $c, $c, $c, $c, $c, $c, $c, $c);
            $($more)*
        )
    };
}

fn main() {
    regex!("((a{1000}){1000}){1000}");
    nested_groups!("(((((", ")))))"; x x x);
    regex!(
        !!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!
        !!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!
        !"a"
    );
}
