//! An SVG chart of ratios: a line for each workload, on a logarithmic scale.

const WIDTH: f64 = 760.0;
const LEFT: f64 = 190.0;
const RIGHT: f64 = WIDTH - 50.0;
const TOP: f64 = 58.0;
const LINE: f64 = 15.0;
const WIN: &str = "#1f6fb2";
const LOSS: &str = "#c8401f";

pub struct Bar<'a> {
    pub label: &'a str,
    pub against_regex: f64,
    pub against_fastest: f64,
}

pub struct Section<'a> {
    pub title: String,
    pub bars: Vec<Bar<'a>>,
}

pub fn draw(sections: &[Section<'_>]) -> String {
    let bars = || sections.iter().flat_map(|section| &section.bars);
    // No peer is slower than the fastest one, so these two bound every ratio.
    let low = bars().map(|bar| bar.against_fastest).fold(0.5, f64::min).log2().floor();
    let high = bars().map(|bar| bar.against_regex).fold(4.0, f64::max).log2().ceil();
    let x = |ratio: f64| (LEFT + (ratio.log2() - low) / (high - low) * (RIGHT - LEFT)).round();
    let bottom = TOP + LINE * (bars().count() + 2 * sections.len()) as f64;

    let mut svg = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom}" viewBox="0 0 {WIDTH} {bottom}" font-family="sans-serif" font-size="11">"#
        ),
        format!(r#"<rect width="{WIDTH}" height="{bottom}" fill="white"/>"#),
        text(
            10.0,
            22.0,
            r#"font-size="13""#,
            "Speed of static-regex. Bars: times the fastest peer of the row. Rings: times regex.",
        ),
    ];
    for power in low as i32..=high as i32 {
        let ratio = 2_f64.powi(power);
        let (x, colour) = (x(ratio), if power == 0 { "#444" } else { "#ddd" });
        svg.push(format!(r#"<path d="M{x} {TOP}V{bottom}" stroke="{colour}"/>"#));
        svg.push(text(x, TOP - 6.0, r#"text-anchor="middle""#, &format!("{ratio}×")));
    }
    let mut y = TOP;
    for section in sections {
        y += LINE;
        svg.push(text(10.0, y, r#"font-weight="bold""#, &section.title));
        for bar in &section.bars {
            y += LINE;
            let (middle, from, to) = (y - 4.0, x(1.0), x(bar.against_fastest));
            let colour = if bar.against_fastest < 1.0 { LOSS } else { WIN };
            let ring = x(bar.against_regex);
            svg.extend([
                text(20.0, y, "", bar.label),
                format!(r#"<path d="M{from} {middle}H{to}" stroke="{colour}" stroke-width="10"/>"#),
                format!(r#"<circle cx="{ring}" cy="{middle}" r="3" fill="white" stroke="black"/>"#),
                text(WIDTH - 8.0, y, r#"text-anchor="end""#, &format!("{:.2}×", bar.against_fastest)),
            ]);
        }
        y += LINE;
    }
    svg.join("\n") + "\n</svg>\n"
}

fn text(x: f64, y: f64, style: &str, words: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x}" y="{y}" {style}>{words}</text>"#)
}
