//! Gives each field its group, and checks that the group can fill it.

use static_regex_compiler::{Group, Variant};
use syn::{Member, Result};

use super::field::Field;
use super::shape::Shape;

/// A struct or variant whose fields all have a group.
pub struct Case<'a> {
    pub shape: &'a Shape<'a>,
    /// The group that is set when this variant matched.
    pub marker: Option<usize>,
    /// The number of each field's group.
    pub groups: Vec<usize>,
}

pub fn case<'a>(shape: &'a Shape<'a>, variant: &Variant) -> Result<Case<'a>> {
    let groups = shape.fields.iter().map(|field| {
        let group = group_of(field, &variant.groups)?;
        if group.optional && !field.optional {
            return Err(field.error(format!(
                "the group of field `{}` may not take part in a match; make the field an `Option`",
                field.name()
            )));
        }
        Ok(group.number)
    });
    Ok(Case { shape, marker: variant.marker, groups: groups.collect::<Result<_>>()? })
}

fn group_of<'g>(field: &Field<'_>, groups: &'g [Group]) -> Result<&'g Group> {
    let name = field.name();
    match &field.member {
        Member::Named(_) => {
            let group = groups.iter().find(|group| group.name.as_ref() == Some(&name));
            group.ok_or_else(|| field.error(no_group_named(&name, groups)))
        }
        Member::Unnamed(index) => groups.get(index.index as usize).ok_or_else(|| {
            field.error(format!(
                "field `{name}` has no group: tuple fields take the groups in order, and the pattern has {}",
                groups.len()
            ))
        }),
    }
}

fn no_group_named(name: &str, groups: &[Group]) -> String {
    let names: Vec<&str> = groups.iter().filter_map(|group| group.name.as_deref()).collect();
    let advice = format!("field `{name}` has no group: add `(?<{name}>…)` to the pattern");
    if names.is_empty() { advice } else { format!("{advice}, which names only `{}`", names.join("`, `")) }
}
