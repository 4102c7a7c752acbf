//! `#[derive(Lexer)]`: read the enum and its `#[lexer]` attribute, compile the rules, write the impls.

use std::ops::Range;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use static_regex_compiler::syntax::{LookAround, misreadings};
use static_regex_compiler::{LexerPlan, LexerTables, Options, Target, compile_lexer, tokens_that_run_on};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, ExprPath, Fields, Result, Type};

use super::attribute::{self, key};
use super::impls::Derived;
use super::lexeme::{self, lexeme_parameter, run_parameter};
use super::logos;
use super::shape::{self, Derive, Shape};
use crate::diagnostic::locate;
use crate::input::{Places, option, plain_pattern};
use crate::{emit, warning};

/// What the `#[lexer(…)]` attributes say, besides options.
#[derive(Default)]
struct Settings {
    skips: Vec<String>,
    state: Option<Type>,
}

/// The impls, or None if a file is unknown.
pub fn expand(input: &DeriveInput, derived: &Derived, places: &mut Places) -> Result<Option<TokenStream>> {
    let Data::Enum(data) = &input.data else {
        return Err(Error::new_spanned(&input.ident, "`Lexer` is for enums, with a variant for each token"));
    };
    let on_fields =
        || data.variants.iter().flat_map(|variant| &variant.fields).flat_map(|field| &field.attrs);
    if let Some(attribute) =
        data.variants.iter().flat_map(|variant| &variant.attrs).chain(on_fields()).find(is_ours)
    {
        return Err(Error::new_spanned(attribute, "`#[lexer]` goes on the enum"));
    }
    if let Some(attribute) =
        input.attrs.iter().chain(on_fields()).find(|attribute| attribute.path().is_ident("token"))
    {
        return Err(Error::new_spanned(attribute, "`#[token]` goes on a variant"));
    }
    let mut options = derived.default_options();
    let shapes = shape::read(input, Derive::Lexer, &mut options, places)?;
    let mut settings = Settings::default();
    settings.read(&input.attrs, derived.target, &mut options, places)?;
    if places.files.unknown {
        return Ok(None);
    }

    let patterns =
        Vec::from_iter(shapes.iter().map(|shape| &shape.pattern).chain(&settings.skips).map(String::as_str));
    let names = Vec::from_iter(shapes.iter().map(|shape| shape.name.as_str()));
    let rules = shape::rules(&shapes, &patterns, &options, places)?;
    let plan = compile_lexer(&rules, &names, &options).map_err(|error| locate(&error, places))?;
    let mut arms = TokenStream::new();
    for (index, (shape, rule)) in shapes.iter().zip(&rules).enumerate() {
        let value = match &shape.action {
            Some((action, fields)) => act(shape, action, fields, derived),
            None => converted(shape, &lexeme::value(shape, rule, derived, &options, places)?),
        };
        let index = Literal::usize_unsuffixed(index);
        arms.extend(quote!(#index => #value,));
    }
    let warnings = [
        misreadings(&patterns, LookAround::Allowed, options.possessive),
        tokens_that_run_on(&patterns, &rules, (&options).into()),
    ];
    let (warnings, notes) = (warning::items(&warnings.concat(), places), logos::notes(&input.attrs));

    let mut bounds = derived.bounds(&shapes);
    if shapes.iter().any(|shape| shape.action.is_some()) {
        bounds.extend(derived.bounds_of_actions(settings.state.as_ref()));
    }
    let impls =
        impls(derived, settings.state.as_ref(), &bounds, &arms, Some((&plan, shapes.len()..rules.len())));
    Ok(Some(quote!(#warnings #notes #impls)))
}

/// The error, and a `Lexer` that lets the rest of the crate be checked.
pub fn placeholder(input: &DeriveInput, derived: &Derived, error: TokenStream) -> TokenStream {
    // Whatever is wrong with these attributes, `error` tells of it or of an earlier fault.
    let mut settings = Settings::default();
    _ = settings.read(&input.attrs, derived.target, &mut derived.default_options(), &mut Places::default());
    let (notes, impls) =
        (logos::notes(&input.attrs), impls(derived, settings.state.as_ref(), &[], &quote!(), None));
    quote!(#error #notes #impls)
}

fn scan_parameter() -> Ident {
    Ident::new("__scan", Span::mixed_site())
}

/// The token of a rule with an `action`, which need never make the rule's own variant.
fn act(shape: &Shape<'_>, action: &ExprPath, fields: &Fields, derived: &Derived) -> TokenStream {
    let (scan, private) = (scan_parameter(), derived.private());
    let (constructor, members) = (&shape.constructor, fields.members());
    let (mut path, input) = (Vec::from_iter(action.to_token_stream()), derived.input);
    // `Self` has the impl's own lifetimes, where a function of `impl<'h> Token<'h>` needs that of the text.
    if action.qself.is_none()
        && action.path.segments[0].ident == "Self"
        && input.generics.params.len() == input.generics.lifetimes().count()
    {
        path[0] = input.ident.clone().into();
    }
    // The call takes the place of the function, so that rustc's error for a wrong one lands there.
    let call = quote_spanned!(Span::call_site().located_at(action.span())=> #(#path)*(#scan));
    quote!({
        let _ = || #constructor { #(#members: #private::never()),* };
        ::core::option::Option::<Self>::map(#call, ::core::result::Result::Ok)
    })
}

/// The token whose `value` may return an error.
fn converted(shape: &Shape<'_>, value: &TokenStream) -> TokenStream {
    let value = quote!(::core::result::Result::Ok(#value));
    let result = if shape.can_fail() { quote!((|| #value)()) } else { value };
    quote!(::core::option::Option::Some(#result))
}

/// `arms` make the token of each rule. The `plan` comes with the rules that are skipped. Without it, the impls are never run.
fn impls(
    derived: &Derived,
    state: Option<&Type>,
    bounds: &[TokenStream],
    arms: &TokenStream,
    plan: Option<(&LexerPlan, Range<usize>)>,
) -> TokenStream {
    let (plan, skipped) = plan.unzip();
    let [first, end] =
        skipped.map_or([0; 2], |rules| [rules.start, rules.end]).map(Literal::usize_unsuffixed);
    let (root, public, private) = (&derived.root, derived.public(), derived.private());
    let (text, arguments) = (&derived.text, derived.text_arguments());
    let name = quote!(#private::LexerRules<#arguments>);
    let (tables, table, code) = match plan.map(|plan| &plan.tables) {
        Some(LexerTables::Wide(table, code)) => {
            let code = code.as_ref().map(|code| emit::coded_tokenizer(code, &name, &private));
            (quote!(Tokenizer), emit::program(table, &private), code)
        }
        Some(LexerTables::Narrow(table)) => (quote!(NarrowTokenizer), emit::program(table, &private), None),
        Some(LexerTables::Looking(table)) => (quote!(LookTokenizer), emit::program(table, &private), None),
        None => (quote!(Tokenizer), quote!(::core::unreachable!()), None),
    };
    let [failures, spare] =
        plan.map_or([0; 2], |plan| [plan.failure_cells, plan.spare_cells]).map(Literal::usize_unsuffixed);
    let id = plan.map_or(0, |plan| plan.tables.fingerprint());
    let state = state.map_or(quote!(()), ToTokens::to_token_stream);
    let (rules, lexer) =
        (derived.header(&name, bounds), derived.header(&quote!(#public::Lexer<#text>), bounds));
    let (lexeme, run, scan, inline) =
        (lexeme_parameter(), run_parameter(), scan_parameter(), lexeme::inline(derived));
    quote! {
        #rules {
            type State = #state;
            type Tables = #private::format::#tables;
            type Memory = #private::LinearMemory<#failures, #spare>;

            const TOKENIZER: &'static #private::format::#tables = #table;
            const SKIPPED: ::core::ops::Range<::core::primitive::u16> = ::core::ops::Range { start: #first, end: #end };
            const ID: #private::LexerId = #private::LexerId(#id);
            #code

            #inline
            fn from_lexeme(
                #lexeme: #private::Lexeme<#arguments>,
                #run: #private::RunMemory<'_>,
                #scan: &mut #public::Scan<#text, #state>,
            ) -> ::core::option::Option<::core::result::Result<Self, #root::ParseError>> {
                match #lexeme.rule() {
                    #arms
                    _ => ::core::option::Option::Some(::core::result::Result::Err(#root::ParseError::NoMatch)),
                }
            }
        }
        #lexer {}
    }
}

fn is_ours(attribute: &&Attribute) -> bool {
    attribute.path().is_ident("lexer")
}

impl Settings {
    /// Also sets the options. They outrank those of the enum's `#[regex(…)]`, which may be there for `FromRegex`.
    fn read(
        &mut self,
        attributes: &[Attribute],
        target: Target,
        options: &mut Options,
        places: &mut Places,
    ) -> Result<()> {
        const EXPECTED: &str =
            "`#[lexer]` takes `skip = \"pattern\"`, `state = Type` and options such as `optimize = size`";
        let mut given = Places::default();
        for attribute in attributes.iter().filter(is_ours) {
            let mut cursor =
                attribute::items(attribute).ok_or_else(|| Error::new_spanned(attribute, EXPECTED))?;
            while !cursor.is_empty() {
                let start = cursor.place();
                if attribute::option_comes_next(&cursor) {
                    if cursor.peek_word("optimize") {
                        // An earlier `optimize = speed` may have changed the profile.
                        options.target = target;
                    }
                    option(&mut cursor, options, &mut given)?;
                } else if key(&mut cursor, "skip") {
                    self.skips.push(plain_pattern(&mut cursor, places)?);
                } else if key(&mut cursor, "state") {
                    let state =
                        cursor.syntax().map_err(|_| cursor.error("expected a type after `state =`"))?;
                    if self.state.replace(state).is_some() {
                        return Err(start.error("there is a `state` already; put the two in one struct"));
                    }
                } else {
                    logos::refuse_item(&cursor, false)?;
                    return Err(start.error(EXPECTED));
                }
                cursor.end_of_item("expected `,` or `)`")?;
            }
        }
        Ok(())
    }
}
