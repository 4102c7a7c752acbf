//! Writes re2c's input: a C function that searches one line.
//!
//! The function stops at the line's newline, so it checks no bounds. It returns whether the line matches,
//! and for `extract` it stores the start and end of each group, or null pointers for a group that is unset.

use bench_workloads::Group;

use super::rule::Rule;

pub fn function(name: &str, body: &str) -> String {
    format!(
        "#include <stddef.h>
        /*!re2c re2c:yyfill:enable = 0; re2c:define:YYCTYPE = 'unsigned char'; */
        int {name}(const unsigned char *line, const unsigned char **groups) {{
            const unsigned char *YYCURSOR = line, *YYMARKER, *start = line;
            /*!stags:re2c format = 'const unsigned char *@@ = NULL;'; */
            {body}
        }}\n"
    )
}

/// The bodies that are worth timing. They all give the same answers.
pub fn forms(rule: &Rule, group: Group) -> Vec<String> {
    let (declarations, matched) = match group {
        Group::Extract => extraction(rule),
        _ => (String::new(), format!("{} {} {{ return 1; }}", rule.plain, end(rule))),
    };
    if rule.always_matches {
        return vec![format!("{declarations} /*!re2c {matched} */")];
    }
    if rule.at_start {
        return vec![format!("{declarations} /*!re2c {matched}\n * {{ return 0; }} */")];
    }
    // Tries each start in turn, as a lexer skips what is no token.
    let restarting = format!(
        r#"{declarations}
        for (YYCURSOR = line;;) {{
            start = YYCURSOR;
            /*!re2c {matched}
                "\n" {{ return 0; }}
                * {{ continue; }} */
        }}"#
    );
    // Reads the line once, but cannot tell where the leftmost match starts.
    let one_pass = |action: &str| {
        format!("/*!re2c [^\\n]* {} {} {{ {action} }}\n * {{ return 0; }} */", rule.plain, end(rule))
    };
    let filtered = match group {
        Group::Extract => format!("{}\n found:; {restarting}", one_pass("goto found;")),
        _ => one_pass("return 1;"),
    };
    vec![restarting, filtered]
}

/// The variables of the tags, and the rule that stores them.
fn extraction(rule: &Rule) -> (String, String) {
    let tags = 2..2 * rule.groups;
    let declarations =
        String::from_iter(tags.clone().map(|tag| format!("const unsigned char *t{tag} = NULL; ")));
    let stores = String::from_iter(tags.map(|tag| format!("groups[{tag}] = t{tag}; ")));
    let whole = format!("groups[0] = start; groups[1] = YYCURSOR - {};", u8::from(rule.at_end));
    (declarations, format!("{} {} {{ {whole} {stores} return 1; }}", rule.tagged, end(rule)))
}

fn end(rule: &Rule) -> &'static str {
    if rule.at_end { r#""\n""# } else { "" }
}
