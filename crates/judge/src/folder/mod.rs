//! Finds the files of a folder: tests with their answers, in the layouts that people keep them in.
//! `docs/folders.md` lists those.

pub(crate) mod extras;
mod layout;
mod output;
mod package;
pub(crate) mod solutions;
mod walk;

use std::{
    cmp::Ordering,
    collections::HashSet,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use boxes_core::{Error, ErrorKind, Seconds, counted};
use boxes_languages::has_extension;
use boxes_process::excerpt;
use itertools::Itertools;
pub(crate) use layout::{is_archive, is_test_file};
pub use output::OutputFolder;
pub(crate) use package::Package;
pub use solutions::MARKS_FILE;
pub(crate) use walk::{LeftOut, Walk, is_hidden};

/// An answer file is one number, so no more than this is read of it.
const LONGEST_ANSWER: u64 = 1 << 20;

/// An input, and the file that holds its answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestFile {
    /// The input.
    pub input: PathBuf,
    /// The answer, if there is one.
    pub answer: Option<PathBuf>,
}

/// The tests in and below a folder.
#[derive(Clone, Debug)]
pub struct Listing {
    /// In [natural order](natural_order).
    pub tests: Vec<TestFile>,
    /// How many tests and answer files there are, and what was not used.
    pub note: String,
    /// Each answer file that another one contradicts, and what is amiss with a package's manifest.
    pub warnings: Vec<String>,
}

/// Finds the tests in and below `folder`: those that a package declares, and elsewhere those that
/// are named as tests. Links are followed. A file is a folder of one test.
///
/// # Errors
///
/// If it cannot be read, is an archive or has no test.
pub fn find_tests(folder: &Path) -> Result<Listing, Error> {
    if folder.is_file() {
        if is_archive(folder) {
            let cause = format!("{} is an archive, not a folder", folder.display());
            return Err(Error::new(ErrorKind::Usage, cause).with_help("unpack it first"));
        }
        return Ok(listing(
            folder,
            vec![TestFile::beside(folder)],
            &LeftOut::default(),
            Vec::new(),
        ));
    }
    let Walk { mut files, links, mut left_out } = Walk::of(folder, |_| true)?;
    links.into_iter().for_each(|link| left_out.add(link, "a broken link"));
    let (mut packages, warnings) = Package::among(&files);
    packages.retain(|package| package.declares_tests);
    let declared = packages.iter().flat_map(|package| &package.tests);
    let used: HashSet<&PathBuf> =
        declared.clone().flat_map(|test| test.answer.iter().chain([&test.input])).collect();
    let is_packaged = |file: &mut PathBuf| {
        packages.iter().any(|package| file.starts_with(&package.root))
            || layout::is_package_tooling(folder, file)
    };
    for file in files.extract_if(.., is_packaged).filter(|file| !used.contains(file)) {
        left_out.add(file, "in the package, but not a test");
    }
    let (mut tests, unused) = layout::pair(folder, &files);
    tests.extend(declared.cloned());
    tests.sort_by(|a, b| natural_order(&a.input, &b.input));
    tests.dedup();
    unused.into_iter().for_each(|(file, why)| left_out.add(file, why));
    if tests.is_empty() {
        let cause =
            format!("{}: this is a folder with no .in files or other tests", folder.display());
        let error = Error::new(ErrorKind::Usage, cause).with_help(
            "a test is NAME.in with NAME.out, 01 with 01.a, or input0.txt with output0.txt",
        );
        let help = warnings.into_iter().chain(left_out.describe(folder));
        return Err(help.fold(error, Error::with_help));
    }
    Ok(listing(folder, tests, &left_out, warnings))
}

fn listing(
    folder: &Path,
    tests: Vec<TestFile>,
    left_out: &LeftOut,
    mut warnings: Vec<String>,
) -> Listing {
    let answers = counted(tests.iter().filter(|test| test.answer.is_some()).count(), "answer file");
    let found = format!("{}: {}, {answers}", folder.display(), counted(tests.len(), "test"));
    warnings.extend(tests.iter().filter_map(TestFile::contradiction));
    Listing {
        tests,
        warnings,
        note: [found].into_iter().chain(left_out.describe(folder)).join("; "),
    }
}

/// Orders paths as a person would: 2 comes before 10, and letter case counts last.
pub fn natural_order(a: &Path, b: &Path) -> Ordering {
    let [first, second] = [a, b].map(Path::to_string_lossy);
    natord::compare_ignore_case(&first, &second).then_with(|| a.cmp(b))
}

impl TestFile {
    /// This input, with the answer that lies beside it or in the matching `out` folder.
    pub fn beside(input: &Path) -> Self {
        Self { input: input.to_owned(), answer: layout::answer_near(input) }
    }

    /// A warning if its answer is a `.ans` file, and a `.out` file beside that says otherwise.
    fn contradiction(&self) -> Option<String> {
        let answer = self.answer.as_ref().filter(|file| has_extension(file, &["ans"]))?;
        let output = ["out", "OUT"]
            .map(|extension| answer.with_extension(extension))
            .into_iter()
            .find(|file| file.is_file())?;
        let other = Self { input: self.input.clone(), answer: Some(output.clone()) };
        let differs = self.read_answer().ok()? != other.read_answer().ok().flatten();
        differs.then(|| {
            format!(
                "{} differs from {}, which is taken as the answer",
                output.display(),
                answer.display()
            )
        })
    }

    /// The number in the answer file.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or holds anything else.
    pub fn read_answer(&self) -> Result<Option<Seconds>, Error> {
        let Some(file) = &self.answer else { return Ok(None) };
        let mut bytes = Vec::new();
        File::open(file)
            .and_then(|opened| opened.take(LONGEST_ANSWER).read_to_end(&mut bytes))
            .map_err(|error| Error::io(format_args!("cannot read {}", file.display()), &error))?;
        // PowerShell saves UTF-16, and some editors add a byte-order mark to UTF-8.
        let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
        let padding = |c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\x1A');
        text.trim_matches(padding).parse().map(Some).map_err(|_| {
            let (file, found) = (file.display(), excerpt::answer(&bytes));
            let cause = format!("{file}: expected one whole number, but found \"{found}\"");
            Error::new(ErrorKind::Syntax, cause)
        })
    }
}
