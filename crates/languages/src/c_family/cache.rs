//! The cache of precompiled headers: the only thing that the judge keeps between runs.
//!
//! An entry is a folder. It is finished once it has a stamp, and it is locked while it is being made.
//! Nothing here is an error: without an entry, the compiler reads the header as usual.

use std::{
    collections::BTreeSet,
    fs::{self, File},
    io::Write,
    path::{Path, PathBuf},
    sync::Mutex,
    time::SystemTime,
};

use boxes_process::{folders, free_disk_bytes};
use itertools::Itertools;

const MAX_BYTES: u64 = 600_000_000;
/// The room that is kept for an entry while it is being made. GCC 12 needs 125 MB.
const ENTRY_BYTES: u64 = 150_000_000;
/// No entry is made on a disk with less room, which the judge's scratch files may need.
const MIN_FREE_BYTES: u64 = 1 << 30;

const PREFIX: &str = "header-";
const HEADER: &str = "all.h";
/// GCC and Clang both take this file in place of the header.
const PRECOMPILED: &str = "all.h.gch";
/// Holds the size and the time of the precompiled file.
const STAMP: &str = "stamp";
/// Backup programs skip a folder with this file. Its first line is fixed by their standard.
const TAG: (&str, &str) = ("CACHEDIR.TAG", "Signature: 8a477f597d28d172789f06886806bc55\n");

/// The keys that this run has not found ready. It tries to make each once at most.
static MISSED: Mutex<BTreeSet<u64>> = Mutex::new(BTreeSet::new());

pub(super) struct Entry {
    folder: PathBuf,
    /// What the user should know, if this is the cache's first entry.
    pub(super) note: Option<String>,
}

impl Entry {
    /// The entry with this `key`. If there is none, it is made from the text of a `header`, and of the
    /// `others` that this may include. `precompile` gets the header's path and the file to write.
    /// It says whether the compiler succeeded.
    pub(super) fn get(
        key: u64,
        header: &str,
        others: &[(&str, &str)],
        precompile: impl FnOnce(&Path, &Path) -> bool,
    ) -> Option<Self> {
        let root = root()?;
        let folder = root.join(format!("{PREFIX}{key:016x}"));
        let mut entry = Self { folder, note: None };
        if entry.is_usable() {
            // The entry that was used longest ago is the first to go.
            let _ = File::open(&entry.folder).and_then(|open| open.set_modified(SystemTime::now()));
        } else if free_disk_bytes(&root)? >= MIN_FREE_BYTES && MISSED.lock().ok()?.insert(key) {
            let is_first = entries(&root).all(|other| !other.join(STAMP).exists());
            entry.note = is_first.then(|| {
let (root, most) = (root.display(), MAX_BYTES / 1_000_000);
format!("made a cache in {root}, to compile <bits/stdc++.h> faster. It takes at most {most} MB, and it is safe to delete")
});
            folders::make_private(&entry.folder).ok()?;
            // If another judge is making it, waiting would take longer than doing without.
            let lock = lock(&entry.folder)?;
            make_room(&root);
            if !entry.is_usable()
                && entry.make(&[&[(HEADER, header)], others].concat(), precompile).is_none()
            {
                let _ = fs::remove_dir_all(&entry.folder);
            }
            drop(lock);
            make_room(&root);
        }
        entry.is_usable().then_some(entry)
    }

    /// What to give to `-include`.
    pub(super) fn header(&self) -> PathBuf {
        self.folder.join(HEADER)
    }

    /// Drops an entry that the compiler has refused.
    pub(super) fn reject(&self) {
        let _ = fs::remove_file(self.folder.join(PRECOMPILED));
    }

    fn make(
        &self,
        files: &[(&str, &str)],
        precompile: impl FnOnce(&Path, &Path) -> bool,
    ) -> Option<()> {
        folders::is_private(&self.folder).then_some(())?;
        let [draft, precompiled] = ["draft", PRECOMPILED].map(|name| self.folder.join(name));
        let _ = [&draft, &precompiled].map(fs::remove_file);
        for (name, text) in files {
            self.write(name, text)?;
        }
        precompile(&self.header(), &draft).then_some(())?;
        folders::keep_for_owner(&draft);
        // Or a power cut could leave a stamp beside a file that was never written.
        File::open(&draft).and_then(|file| file.sync_all()).ok()?;
        fs::rename(draft, precompiled).ok()?;
        self.write(STAMP, &self.expected_stamp()?)
    }

    fn write(&self, name: &str, text: &str) -> Option<()> {
        let file = self.folder.join(name);
        folders::make_private(file.parent()?).ok()?;
        let _ = fs::remove_file(&file);
        fs::write(&file, text).ok().map(|()| folders::keep_for_owner(&file))
    }

    fn expected_stamp(&self) -> Option<String> {
        let about = |name: &str| {
            let file = Some(self.folder.join(name)).filter(|file| folders::is_private(file))?;
            let about = file.metadata().ok()?;
            Some((about.len(), about.modified().ok()?))
        };
        Some(format!("{:?}", [about(HEADER)?, about(PRECOMPILED)?]))
    }

    fn is_usable(&self) -> bool {
        let stamp = fs::read_to_string(self.folder.join(STAMP));
        stamp.is_ok_and(|stamp| self.expected_stamp() == Some(stamp))
    }
}

/// The cache's folder, if no other user can write in it or above it.
fn root() -> Option<PathBuf> {
    let root = folders::cache()?.join("boxes");
    let is_private = |path: &Path| path.canonicalize().is_ok_and(|path| folders::is_private(&path));
    root.ancestors().find(|path| path.exists()).filter(|path| is_private(path))?;
    folders::make_private(&root).ok()?;
    let root = root.canonicalize().ok().filter(|root| folders::is_private(root))?;
    let _ = File::create_new(root.join(TAG.0)).and_then(|mut tag| tag.write_all(TAG.1.as_bytes()));
    Some(root)
}

fn entries(root: &Path) -> impl Iterator<Item = PathBuf> {
    let all = fs::read_dir(root).into_iter().flatten().flatten();
    all.filter(|entry| entry.file_name().to_string_lossy().starts_with(PREFIX)).map(|e| e.path())
}

/// `None` if another judge has the lock, or if this disk has no locks.
/// The system frees a lock when its process ends.
fn lock(folder: &Path) -> Option<File> {
    File::open(folder).ok().filter(|open| open.try_lock().is_ok())
}

/// Removes the oldest entries, until the rest fit beside those that are being made.
fn make_room(root: &Path) {
    let used = |folder: &PathBuf| folder.metadata().and_then(|about| about.modified()).ok();
    let (unfinished, finished): (Vec<PathBuf>, Vec<PathBuf>) = entries(root)
        .partition(|folder| !folder.join(PRECOMPILED).exists() && lock(folder).is_none());
    let mut total = unfinished.len() as u64 * ENTRY_BYTES;
    for folder in finished.into_iter().sorted_by_cached_key(used).rev() {
        let files = fs::read_dir(&folder).into_iter().flatten().flatten();
        total += files.filter_map(|file| Some(file.metadata().ok()?.len())).sum::<u64>();
        if total > MAX_BYTES {
            let _ = fs::remove_dir_all(folder);
        }
    }
}
