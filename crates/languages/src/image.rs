//! Reads an object file or an executable.

use std::{fs::File, path::Path};

use object::{Object, ObjectSection, ReadCache, SectionKind};

/// The bytes of its global variables; `None` for any other kind of file.
pub(crate) fn static_bytes(path: &Path) -> Option<u64> {
    let file = ReadCache::new(File::open(path).ok()?);
    let image = object::File::parse(&file).ok()?;
    let data = image.sections().filter(|section| {
        matches!(section.kind(), SectionKind::Data | SectionKind::UninitializedData)
    });
    Some(data.map(|section| section.size()).fold(0, u64::saturating_add))
}
