//! Room on the heap for what does not fit a written capacity.
//!
//! Without `alloc` there is none, and the macro refuses a capacity that is too small.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::marker::PhantomData;

/// Items that take the place of an inline array, if that is too short.
#[derive(Clone, Debug)]
pub(crate) struct Spill<T> {
    #[cfg(feature = "alloc")]
    items: Option<Box<[T]>>,
    item: PhantomData<T>,
}

#[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
impl<T: Copy> Spill<T> {
    pub const NONE: Self = Self {
        #[cfg(feature = "alloc")]
        items: None,
        item: PhantomData,
    };

    /// Makes room for `len` copies of `fill`, if they are more than the `inline` ones and it has too few.
    #[inline]
    pub fn reserve(&mut self, len: usize, inline: usize, fill: T) {
        #[cfg(feature = "alloc")]
        if len > inline && self.items.as_ref().is_none_or(|items| items.len() < len) {
            self.items = Some(alloc::vec![fill; len].into_boxed_slice());
        }
    }

    /// The spilled items, or else `inline`.
    #[inline]
    pub fn or<'a>(&'a self, inline: &'a [T]) -> &'a [T] {
        #[cfg(feature = "alloc")]
        if let Some(items) = &self.items {
            return items;
        }
        inline
    }

    #[inline]
    pub fn or_mut<'a>(&'a mut self, inline: &'a mut [T]) -> &'a mut [T] {
        #[cfg(feature = "alloc")]
        if let Some(items) = &mut self.items {
            return items;
        }
        inline
    }
}
