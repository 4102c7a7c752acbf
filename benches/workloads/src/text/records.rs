//! Log lines and short fields.

use crate::random::Random;

const MONTHS: &str = "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec";
const NOUNS: &str = "api|billing|cache|cart|edge|files|gateway|images|ledger|mail|orders|queue|search|users";
const PEOPLE: &str = "amara|bruno|chen|deploy|elif|farid|greta|root|www-data";

/// One record a line. One line in four has a wrong character, so that verdicts are hard to predict.
pub fn lines(random: &mut Random, len: usize, record: fn(&mut Random) -> String) -> String {
    let mut text = String::new();
    while text.len() < len {
        let mut line = record(random);
        if random.one_in(4) {
            // Records are ASCII, so any offset is a character boundary.
            let at = random.below(line.len());
            line.replace_range(at..=at, random.pick("|q|_| |7|;|--"));
        }
        text.extend([&line, "\n"]);
    }
    text
}

fn clock(random: &mut Random) -> String {
    let [hour, minute, second] = [24, 60, 60].map(|bound| random.below(bound));
    format!("{hour:02}:{minute:02}:{second:02}")
}

fn date(random: &mut Random) -> String {
    let (month, day) = (random.between(1, 12), random.between(1, 28));
    format!("{}-{month:02}-{day:02}", random.between(2019, 2026))
}

fn address(random: &mut Random) -> String {
    [224, 256, 256, 256].map(|bound| random.below(bound).to_string()).join(".")
}

fn path(random: &mut Random) -> String {
    (0..random.between(1, 4)).flat_map(|_| ["/", random.pick(NOUNS)]).collect()
}

pub fn host(random: &mut Random) -> String {
    let mut host = random.pick(NOUNS).to_owned();
    for _ in 0..random.below(3) {
        host += &format!("-{}.{}", random.below(40), random.pick(NOUNS));
    }
    host + random.pick(".example|.test|.invalid")
}

pub fn mac(random: &mut Random) -> String {
    [2; 6].map(|digits| random.hex(digits)).join(":")
}

pub fn http_date(random: &mut Random) -> String {
    format!(
        "{}, {:02} {} {} {} GMT",
        random.pick("Mon|Tue|Wed|Thu|Fri|Sat|Sun"),
        random.between(1, 28),
        random.pick(MONTHS),
        random.between(1994, 2030),
        clock(random),
    )
}

pub fn number(random: &mut Random) -> String {
    let bound = 10_usize.pow(random.between(1, 7) as u32);
    let mut number = format!("{}{}", random.pick("||-"), random.below(bound));
    if random.one_in(2) {
        number += &format!(".{}", random.below(100_000));
    }
    if random.one_in(5) {
        number += &format!("{}{}", random.pick("e|e-|E+"), random.below(40));
    }
    number
}

/// A line of G-code.
pub fn command(random: &mut Random) -> String {
    let (x, y) = (random.below(220), random.below(220));
    match random.below(6) {
        0 => random.pick("G28|G90|M82|M107").to_owned(),
        1 => format!("{} S{x}", random.pick("M104|M140")),
        2 => format!("G0 X{x} Y{y}"),
        _ => format!("G1 X{x}.{} Y{y} F{}", random.below(100), 60 * x),
    }
}

pub fn request(random: &mut Random) -> String {
    let method = random.pick("GET|GET|GET|POST|PUT|DELETE");
    let mut target = path(random);
    if random.one_in(2) {
        target += &format!("?page={}&key={}", random.below(90), random.hex(8));
    }
    format!("{method} {target} HTTP/{}", random.pick("1.0|1.1|1.1"))
}

/// A row of comma-separated values.
pub fn order(random: &mut Random) -> String {
    format!(
        "{},{},{},\"{}, {}\",{},{}.{:02},{},{}",
        random.below(10_000_000),
        date(random),
        random.pick(PEOPLE),
        random.pick("Bolt|Hex nut|Washer|Threaded rod|Wall anchor"),
        random.pick("steel|zinc plated|brass, polished"),
        random.between(1, 500),
        random.below(900),
        random.below(100),
        random.pick("EUR|USD|JPY"),
        random.pick("||gift|leave at the side door"),
    )
}

pub fn syslog(random: &mut Random) -> String {
    let (user, from) = (random.pick(PEOPLE), address(random));
    let port = random.between(1024, 65_535);
    let (program, message) = match random.below(5) {
        0 => ("sshd", format!("Failed password for {user} from {from} port {port}")),
        1 => ("sshd", format!("Accepted publickey for {user} from {from} port {port}")),
        2 => ("cron", format!("({user}) CMD ({} --quiet)", path(random))),
        3 => ("dhcpd", format!("DHCPACK on {from} to {} via eth0", mac(random))),
        _ => ("systemd", format!("Started session {port} of user {user}.")),
    };
    format!(
        "{} {:2} {} {} {program}[{}]: {message}",
        random.pick(MONTHS),
        random.between(1, 28),
        clock(random),
        random.pick(NOUNS),
        random.between(100, 32_000),
    )
}

pub fn app_log(random: &mut Random) -> String {
    let message = match random.below(6) {
        0 => format!("fetching https://{}{}", host(random), path(random)),
        1 => format!("upstream {} timed out, retrying", address(random)),
        2 => format!("stored object {}", random.hex(40)),
        _ => format!("served \"{}\" for {}", request(random), random.pick(PEOPLE)),
    };
    format!(
        "{} {}.{:03} {} [{}::{}] {message} - took {}.{}ms (trace={})",
        date(random),
        clock(random),
        random.below(1000),
        random.pick("INFO|INFO|INFO|INFO|DEBUG|DEBUG|WARN|ERROR"),
        random.pick(NOUNS),
        random.pick(NOUNS),
        random.below(1200),
        random.below(10),
        random.hex(12),
    )
}
