//! The attributes of a field: `radix = 16`, `with = path`, `split = "pattern"` and `each`.

use syn::{Attribute, Error, ExprPath, LitInt, Result};

use super::attribute::{self, key};
use crate::input::{Cursor, Place, Places, plain_pattern};

const EXPECTED: &str = "a field takes `#[regex(radix = 16)]`, `#[regex(with = path)]`, `#[regex(split = \"…\")]` or \
    `#[regex(each)]`; a pattern goes on the struct or the variant";

/// What the attributes of a field ask for.
#[derive(Default)]
pub struct Written {
    /// In a list, that of each element.
    pub converter: Option<Converter>,
    pub elements: Option<Elements>,
}

pub enum Converter {
    Radix(u32),
    With(ExprPath),
}

/// How the elements of a list are found.
pub enum Elements {
    /// By this separator, which stands in these places.
    Split(String, Box<Places>),
    Each,
}

/// Reads the attributes of a field.
pub fn read(attributes: &[Attribute], places: &mut Places) -> Result<Written> {
    let mut written = Written::default();
    for attribute in attribute::ours(attributes) {
        let mut cursor =
            attribute::items(attribute).ok_or_else(|| Error::new_spanned(attribute, EXPECTED))?;
        while !cursor.is_empty() {
            written.add(&mut cursor, attribute, places)?;
            cursor.end_of_item("expected `,` or `)`")?;
        }
    }
    Ok(written)
}

impl Written {
    fn add(&mut self, cursor: &mut Cursor, attribute: &Attribute, places: &mut Places) -> Result<()> {
        let (start, refusal) = (cursor.place(), |message| Error::new_spanned(&attribute.meta, message));
        if key(cursor, "radix") {
            // `from_str_radix` panics outside this range.
            let radix = cursor.syntax::<LitInt>().and_then(|radix| radix.base10_parse()).ok();
            let radix = radix.filter(|radix| (2..=36).contains(radix));
            self.convert(
                Converter::Radix(radix.ok_or_else(|| refusal("expected a radix from 2 to 36"))?),
                start,
            )
        } else if key(cursor, "with") {
            let function = attribute::function(cursor);
            self.convert(
                Converter::With(
                    function.ok_or_else(|| refusal("expected the path of a function after `with =`"))?,
                ),
                start,
            )
        } else if key(cursor, "split") {
            let (pattern, own) = places.apart(|own| plain_pattern(cursor, own));
            self.list(Elements::Split(pattern?, Box::new(own)), start)
        } else if cursor.peek_word("each") && cursor.peek_item().peek(1).is_none() {
            cursor.token();
            self.list(Elements::Each, start)
        } else {
            Err(Error::new_spanned(attribute, EXPECTED))
        }
    }

    fn convert(&mut self, converter: Converter, place: Place) -> Result<()> {
        if self.converter.replace(converter).is_some() {
            return Err(place.error("a field takes one conversion, `radix` or `with`"));
        }
        self.check(place)
    }

    fn list(&mut self, elements: Elements, place: Place) -> Result<()> {
        if self.elements.replace(elements).is_some() {
            return Err(place.error("a field takes one of `split` and `each`"));
        }
        self.check(place)
    }

    fn check(&self, place: Place) -> Result<()> {
        if let (Some(_), Some(Elements::Each)) = (&self.converter, &self.elements) {
            return Err(place.error(
                "with `each`, the element's own `FromRegex` converts it; `radix` and `with` go with `split`",
            ));
        }
        Ok(())
    }
}
