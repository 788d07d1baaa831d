//! A problem's package, whose manifest says which files are tests and which are solutions.

use std::{
    fs,
    path::{Component, Path, PathBuf},
};

use boxes_core::{counted, grouped};
use boxes_languages::has_extension;
use roxmltree::{Document, Node};

use super::{TestFile, layout};

const POLYGON: &str = "problem.xml";
const KATTIS: &str = "problem.yaml";
const KATTIS_FOLDERS: [&str; 5] = [
    "submissions",
    "input_validators",
    "input_format_validators",
    "output_validator",
    "output_validators",
];

pub(crate) struct Package {
    pub(crate) root: PathBuf,
    pub(super) tests: Vec<TestFile>,
    /// Whether its manifest says where its tests are. If not, tests go by their names.
    pub(super) declares_tests: bool,
    /// Those that it lists, or all that its folder of solutions holds.
    pub(crate) solutions: Vec<PathBuf>,
}

impl Package {
    /// The packages whose manifests are among `files`, and warnings about their tests. Other tools
    /// use these names too, so a package must also have tests, solutions or validators.
    pub(crate) fn among(files: &[PathBuf]) -> (Vec<Self>, Vec<String>) {
        let (mut packages, mut warnings) = (Vec::<Self>::new(), Vec::new());
        for manifest in files {
            let Some(root) = manifest.parent() else { continue };
            let package = match manifest.file_name().and_then(|name| name.to_str()) {
                // Of two manifests in one folder, Polygon's has come first.
                Some(KATTIS) => Self::kattis(root, files).filter(|_| {
                    !packages.iter().any(|known| known.root == root && !known.tests.is_empty())
                }),
                Some(POLYGON) => match Self::polygon(root, files) {
                    Ok((package, warning)) => {
                        warnings.extend(warning);
                        Some(package)
                    }
                    Err(why) => {
                        let name = manifest.display();
                        warnings
                            .push(format!("{name}: {why}, so the tests are found by their names"));
                        None
                    }
                },
                _ => None,
            };
            packages.extend(package);
        }
        (packages, warnings)
    }

    /// Whether this is a package's folder of solutions, or lies in one.
    pub(crate) fn keeps_solutions_in(folder: &Path) -> bool {
        folder.canonicalize().is_ok_and(|folder| folder.ancestors().any(is_for_solutions))
    }

    /// Whether a `link` that was found in the `named` folder is followed: only among a package's solutions.
    /// A package below that folder may be a student's, so its links must stay inside it.
    pub(crate) fn keeps_link(link: &Path, named: &Path) -> bool {
        let mut between = link.ancestors().take_while(|&folder| folder != named);
        let root = between.find(|folder| is_for_solutions(folder)).and_then(Path::parent);
        let leads_into =
            |root: &Path| Some(link.canonicalize().ok()?.starts_with(root.canonicalize().ok()?));
        Self::keeps_solutions_in(named)
            || root.is_some_and(|root| root == named || leads_into(root) == Some(true))
    }

    /// If a file is a part of a Kattis solution that is a whole folder, that folder.
    pub(crate) fn solution_folder_of(file: &Path) -> Option<&Path> {
        let is_submissions = |folder: &Path| {
            folder.ends_with("submissions") && folder.with_file_name(KATTIS).is_file()
        };
        file.ancestors().skip(1).find(|folder| {
            Path::new(".")
                .join(folder)
                .join("../..")
                .canonicalize()
                .is_ok_and(|above| is_submissions(&above))
        })
    }

    fn kattis(root: &Path, files: &[PathBuf]) -> Option<Self> {
        let under = |folder: &str| {
            let folder = root.join(folder);
            files.iter().filter(move |file| file.starts_with(&folder)).cloned()
        };
        let data: Vec<PathBuf> = under("data/sample").chain(under("data/secret")).collect();
        let (mut tests, _) = layout::pair(root, &data);
        tests.retain(|test| has_extension(&test.input, &["in"]));
        let solutions = under("submissions").collect();
        let declares_tests = !tests.is_empty();
        let is_package =
            declares_tests || KATTIS_FOLDERS.iter().any(|name| root.join(name).is_dir());
        is_package.then(|| Self { root: root.to_owned(), tests, declares_tests, solutions })
    }

    /// With a warning if tests are missing.
    fn polygon(root: &Path, files: &[PathBuf]) -> Result<(Self, Option<String>), String> {
        let manifest = root.join(POLYGON);
        let bytes = fs::read(&manifest).map_err(|error| error.to_string())?;
        let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
        let document =
            Document::parse(&text).map_err(|error| format!("this is not valid XML ({error})"))?;
        let problem = document.root_element();

        // The checker and the validator have test sets too, under `assets`.
        let sets = children(problem, "judging").flat_map(|judging| children(judging, "testset"));
        let (mut tests, mut listed) = (Vec::new(), 0_usize);
        for set in sets.map(TestSet::read) {
            let set = set?;
            listed = listed.saturating_add(set.count);
            tests.extend(files.iter().filter_map(|file| set.test(root, file)));
        }
        if listed == 0 && children(problem, "assets").next().is_none() {
            return Err("it lists no test".to_owned());
        }
        let warning = (tests.len() < listed).then(|| {
            let verb = if listed - tests.len() == 1 { "is" } else { "are" };
            format!(
                "{} lists {}, but {} {verb} missing. Polygon's standard download lacks the generated \
                 tests: take the full one",
                manifest.display(),
                counted(listed, "test"),
                grouped(listed - tests.len()),
            )
        });

        let entries = problem.descendants().filter(|node| node.has_tag_name("solution"));
        let sources = entries.flat_map(|entry| children(entry, "source"));
        let paths = sources.filter_map(|source| source.attribute("path")).map(Path::new);
        let stays_inside =
            |path: &&Path| path.components().all(|part| matches!(part, Component::Normal(_)));
        let solutions = paths.filter(stays_inside).map(|path| root.join(path)).collect();
        Ok((Self { root: root.to_owned(), tests, declares_tests: listed > 0, solutions }, warning))
    }
}

fn is_for_solutions(folder: &Path) -> bool {
    [("solutions", POLYGON), ("submissions", KATTIS)]
        .iter()
        .any(|(name, manifest)| folder.ends_with(name) && folder.with_file_name(manifest).is_file())
}

fn children<'a, 'b>(node: Node<'a, 'b>, name: &'static str) -> impl Iterator<Item = Node<'a, 'b>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

/// Tests with the numbers from 1 to `count`.
struct TestSet<'a> {
    count: usize,
    inputs: Numbered<'a>,
    answers: Option<Numbered<'a>>,
}

impl<'a> TestSet<'a> {
    fn read(set: Node<'a, '_>) -> Result<Self, String> {
        let text = |name| children(set, name).find_map(|child| child.text()).map(str::trim);
        let entries = children(set, "tests").flat_map(|tests| children(tests, "test")).count();
        let count = text("test-count").and_then(|count| count.parse().ok()).unwrap_or(entries);
        let inputs = text("input-path-pattern").and_then(Numbered::read).ok_or_else(|| {
            let line = set.document().text_pos_at(set.range().start).row;
            format!("the testset on line {line} has no input-path-pattern such as tests/%02d")
        })?;
        Ok(Self { count, inputs, answers: text("answer-path-pattern").and_then(Numbered::read) })
    }

    /// The test whose input is this file, if it is one of the set.
    fn test(&self, root: &Path, input: &Path) -> Option<TestFile> {
        let number = self.inputs.number_of(input.strip_prefix(root).ok()?);
        let number = number.filter(|number| (1..=self.count).contains(number))?;
        let answer = self.answers.as_ref().map(|answers| root.join(answers.path_of(number)));
        Some(TestFile { input: input.to_owned(), answer: answer.filter(|file| file.is_file()) })
    }
}

/// A path with a number in it, such as `tests/%02d.a`.
struct Numbered<'a> {
    before: &'a str,
    width: u8,
    after: &'a str,
}

impl<'a> Numbered<'a> {
    fn read(pattern: &'a str) -> Option<Self> {
        let (before, rest) = pattern.split_once('%')?;
        let (width, after) = rest.split_once('d')?;
        Some(Self { before, width: if width.is_empty() { 0 } else { width.parse().ok()? }, after })
    }

    fn path_of(&self, number: usize) -> PathBuf {
        let Self { before, width, after } = *self;
        format!("{before}{number:00$}{after}", width.into()).into()
    }

    fn number_of(&self, path: &Path) -> Option<usize> {
        let text = path.to_str()?;
        let digits = text.get(self.before.len()..text.len().checked_sub(self.after.len())?)?;
        digits.parse().ok().filter(|&number| self.path_of(number) == path)
    }
}
