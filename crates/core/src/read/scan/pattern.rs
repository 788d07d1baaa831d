//! What the numbers of a run look like, which is all that its kernels know of it.

/// The bytes of the widest vector.
pub(super) const WIDEST: usize = 64;
/// A number is read as the word of this many bytes that it ends with.
pub(super) const WORD: usize = 8;

/// What the numbers of a run look like.
pub(super) struct Pattern {
    /// The bytes from one number to the next.
    pub(super) stride: usize,
    /// The bits of a word that hold the digits which vary: all eight, or those of a shorter number.
    pub(super) varying: u64,
    /// The value of the digits that do not.
    pub(super) base: u32,
    pub(super) lowest: [u8; 3 * WIDEST],
    pub(super) leeway: [u8; 3 * WIDEST],
}
