//! Java.

use std::{
    ffi::{OsStr, OsString},
    path::Path,
};

use boxes_core::Error;
use itertools::Itertools;

use super::{
    Build, Crash, Form, Host, Language, Source, capture, form, line_in, regex,
    tool::{Tool, broken, words},
};

const SIGNATURE: &str = "long delivery(int N, int K, int L, int[] p)";
const REMEDY: &str = "install a Java development kit, such as the package default-jdk";
const NEWER_MAIN: &str = "has a main that only Java 25 or later starts; older judges need `public static \
                          void main(String[] args)`";
const SHORT_FORM: &str = "a main outside any class needs Java 25 or later; put it in a class";
const GRADER: &str = "BoxesGrader";
const JVM_FLAGS: [&str; 11] = [
    "-DONLINE_JUDGE=true",
    // The JVM's own warnings would go to standard output. Java 8 has no `-Xlog`.
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-Xlog:disable",
    "-XX:+DisplayVMOutputToStderr",
    // In some languages `%d` prints other digits.
    "-Duser.language=en",
    // It starts fastest with G1, which alone can use the JDK's archived heap, and a small heap.
    "-XX:+UseG1GC",
    "-Xms8m",
    // With one thread, G1 spends little CPU time.
    "-XX:ParallelGCThreads=1",
    "-XX:ConcGCThreads=1",
    // Or a killed run leaves a file in `/tmp`.
    "-XX:-UsePerfData",
    // Java ignores `TMPDIR`, and a run may write only in its working folder.
    "-Djava.io.tmpdir=.",
];
const KINDS: &str = "(?:class|interface|enum|record)";
/// The most that the JVM accepts.
const LARGEST_STACK: u64 = 1 << 30;

pub(super) struct Java;

impl Language for Java {
    fn name(&self) -> &'static str {
        "Java"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["java"]
    }

    fn trivial(&self) -> Option<&'static str> {
        Some("class boxes { public static void main(String[] arguments) {} }")
    }

    fn build(&self, source: &Source, host: &dyn Host) -> Result<Build, Error> {
        let [javac, java] = kit(source, host)?;
        // javac wants the file to be named for its public class.
        let text = source.text();
        let outside = outside_braces(&text);
        let public = format!(r"\bpublic\s+(?:\w+\s+)*?{KINDS}\s+([^\s<(}}/]+)");
        let class = capture(&public, &outside).unwrap_or("BoxesSolution");
        let file = source.write(&format!("{class}.java"), text)?;
        let grader =
            source.scratch.write(format!("{GRADER}.java"), include_str!("BoxesGrader.java"))?;
        // JDK 8's javac does not make the folder.
        let classes = source.scratch.folder("classes")?;
        let class_path = OsString::from_iter(words![classes, ":", source.folder()]);
        let quick =
            words!["-J-XX:TieredStopAtLevel=1", "-J-XX:-UsePerfData", "-J-Duser.language=en"];
        let plain = words!["-nowarn", "-proc:none", "-encoding", "UTF-8"];
        let files = words!["-cp", class_path, "-d", classes, file, grader];
        let output = javac.run(&[&quick[..], &plain, &files].concat())?;
        if !output.succeeded {
            let is_too_new = regex(r"\bvoid\s+main\s*\(").is_match(&outside)
                && regex("class, interface.* expected|preview feature").is_match(&output.text);
            return Ok(output
                .refusal(&file, "error: ")
                .with_help(is_too_new.then(|| SHORT_FORM.to_owned())));
        }

        let start = [&JVM_FLAGS.map(OsStr::new)[..], &words!["-cp", class_path]].concat();
        let listed = java.run(&[&start[..], &words![GRADER, "list", classes]].concat())?;
        if !listed.succeeded {
            return Err(broken("java cannot run what javac built", &listed.text));
        }
        // As Java does, it starts the public class, or else the first that has a main.
        // A class from another file is never started.
        let rank = |name: &str| {
            let name = name.rsplit('.').next().unwrap_or(name);
            let outer = name.split('$').next().unwrap_or(name);
            let declared =
                regex(&format!(r"{KINDS}\s+{}\b", regex_lite::escape(outer))).find(&outside);
            let start = declared.map(|found| found.start()).or((outer == class).then_some(0))?;
            Some((name != class, name != "boxes", name != outer, start))
        };
        let entries = listed.text.lines().filter_map(|line| line.splitn(3, ' ').collect_tuple());
        let entries = entries.filter(|&(name, _, _)| rank(name).is_some());
        let entries = entries.sorted_by_key(|&(name, _, _)| (rank(name), name)).collect_vec();
        let find =
            |kinds: &[&str]| entries.iter().copied().find(|(_, kind, _)| kinds.contains(kind));
        let runs = |last: &[&str]| {
            let (path, last) = (java.path(), last.iter().map(OsStr::new).collect_vec());
            java.program(&[&words![path], &start[..], &last].concat())
        };
        let any_delivery = find(&["any-delivery"]).map(|(.., signature)| signature);
        let both = any_delivery.is_some();
        Ok(match find(&["main", "newer-main"]).or(find(&["delivery"])) {
            Some((class, "main", _)) => {
                Build::new(&file, Ok(runs(&[class]))).beside_delivery(both, source)
            }
            Some((class, "newer-main", _)) => {
                let build = Build::new(&file, Ok(runs(&[GRADER, "main", class])))
                    .beside_delivery(both, source);
                Build { notes: vec![format!("{} {NEWER_MAIN}", source.name)], ..build }
            }
            Some((class, ..)) => {
                Build::new(&file, Ok(runs(&[GRADER, "delivery", class]).in_form(Form::Function)))
            }
            None => Build::uncallable(&file, SIGNATURE, any_delivery),
        })
    }

    fn limit_flags(&self, memory_bytes: u64, stack_bytes: u64) -> Vec<OsString> {
        let megabytes = |bytes: u64, least: u64| (bytes >> 20).max(least);
        let (heap, stack) =
            (megabytes(memory_bytes, 8), megabytes(stack_bytes.min(LARGEST_STACK), 1));
        // By default, garbage alone could fill most of the limit.
        let young = (heap / 4).min(128);
        [format!("-Xmx{heap}m"), format!("-XX:MaxNewSize={young}m"), format!("-Xss{stack}m")]
            .map(OsString::from)
            .into()
    }

    fn needs_more_files(&self, words: &str, _: &Source) -> bool {
        // These lack only their `import`.
        let standard = regex(
            "^(Scanner|Arrays|Collections|Comparator|Random|Big.*)$|(List|Map|Set|Stack|Queue|Deque|Reader|Writer|Stream|Tokenizer|Exception)$",
        );
        let missing = regex(r"symbol: +(?:class|variable) ([A-Z]\w*[a-z]\w*)");
        missing.captures_iter(words).any(|found| !standard.is_match(&found[1]))
            || regex(r"does not exist\s+import").is_match(words)
    }

    fn crash(&self, stderr: &str, file: &Path) -> Crash {
        let mut crash = Crash::starting(stderr, r#"Exception in thread ".*?" (.*)"#, |trace| {
            line_in(trace, file)
        });
        let is_ours = |line: &&str| line.contains(GRADER) || line.contains(".reflect.");
        crash.excerpt = crash.excerpt.lines().take_while(|line| !is_ours(line)).join("\n");
        crash.out_of_memory = stderr.contains("java.lang.OutOfMemoryError");
        crash.stack_overflow = stderr.contains("java.lang.StackOverflowError");
        crash.ended_a_thread = regex(r#"Exception in thread ".*?" "#).is_match(stderr);
        crash
    }
}

/// `javac` and `java`, from where `java` says it lives. Both are often a version manager's scripts.
fn kit<'a>(source: &'a Source, host: &'a dyn Host) -> Result<[Tool<'a>; 2], Error> {
    let find = |name: &str| Tool::find(source, host, &[name], REMEDY);
    let (javac, java) = (find("javac")?, find("java")?);
    let answer = java.ask(&words!["-XshowSettings:properties", "-XX:-UsePerfData", "-version"])?;
    // JDK 8 names a folder of its own.
    let home = Path::new(capture(r"(?m)java\.home = (.*?)(?:/jre)?$", &answer).unwrap_or_default());
    let real =
        |tool: Tool<'a>, name: &str| tool.replaced_by(home.join(name), vec![home.join("conf")]);
    Ok([real(javac, "bin/javac"), real(java, "bin/java")])
}

/// The code that stands outside all braces.
fn outside_braces(code: &str) -> String {
    let mut depth = 0;
    let mut outside = form::bare(code);
    outside.retain(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    });
    outside
}
