//! What the spelling of a field's type shows. A macro cannot see through an alias.

use syn::{GenericArgument, PathArguments, Type};

/// The collections of the standard library, and those that firmware uses in their place.
const COLLECTIONS: [&str; 10] = [
    "Vec",
    "VecDeque",
    "LinkedList",
    "BinaryHeap",
    "BTreeSet",
    "HashSet",
    "BTreeMap",
    "HashMap",
    "ArrayVec",
    "SmallVec",
];

/// The type without parentheses, or the invisible ones around a `macro_rules!` parameter.
pub fn bare(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}

fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
    match bare(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        _ => None,
    }
}

pub fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == name)
}

pub fn is_bytes(ty: &Type) -> bool {
    matches!(bare(ty), Type::Slice(slice) if is_named(&slice.elem, "u8"))
}

/// The first of a type's arguments that is a type.
fn first_argument(ty: &Type) -> Option<&Type> {
    let PathArguments::AngleBracketed(arguments) = &last_segment(ty)?.arguments else { return None };
    arguments.args.iter().find_map(|argument| match argument {
        GenericArgument::Type(argument) => Some(bare(argument)),
        _ => None,
    })
}

/// The `T` of `Option<T>`.
pub fn option_argument(ty: &Type) -> Option<&Type> {
    first_argument(ty).filter(|_| is_named(ty, "Option"))
}

/// The `T` of `Vec<T>`, `Box<[T]>` or `SmallVec<[T; N]>`.
pub fn collection_element(ty: &Type) -> Option<&Type> {
    Some(match first_argument(ty)? {
        Type::Slice(slice) => bare(&slice.elem),
        Type::Array(array) if is_named(ty, "SmallVec") => bare(&array.elem),
        element => element,
    })
}

pub fn looks_like_a_list(ty: &Type) -> bool {
    matches!(ty, Type::Array(_))
        || matches!(first_argument(ty), Some(Type::Slice(_)))
        || COLLECTIONS.iter().any(|name| is_named(ty, name))
}
