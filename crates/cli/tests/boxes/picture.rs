//! `boxes plan --svg`.

use itertools::{Itertools, iproduct};
use roxmltree::{Document, Node};

use crate::{EXAMPLE, boxes};

fn draw(input: &str) -> String {
    boxes("plan --svg -", input).stdout
}

fn generated(flags: &str) -> String {
    draw(&boxes(&format!("gen --seed 1 {flags}"), "").stdout)
}

fn words(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let labels = document.descendants().filter(|node| node.has_tag_name("text"));
    labels.map(|label| label.text().unwrap().trim().to_owned()).collect()
}

fn numbers(node: Node<'_, '_>, attribute: &str) -> Vec<f64> {
    let parts = node.attribute(attribute).unwrap_or("").split(['(', ')', ',', ' ']);
    parts.filter_map(|part| part.parse().ok()).collect()
}

/// A disc for each character of a label, at the width of a DejaVu Sans digit: x, y and radius.
fn characters(label: Node<'_, '_>) -> Vec<[f64; 3]> {
    let [x, y, size] = ["x", "y", "font-size"].map(|name| numbers(label, name)[0]);
    let groups = label.ancestors().skip(1).map(|group| numbers(group, "transform"));
    let (x, y) =
        groups.filter(|shift| !shift.is_empty()).fold((x, y), |(x, y), s| (x + s[0], y + s[1]));
    let (sin, cos) = numbers(label, "transform").first().unwrap_or(&0.0).to_radians().sin_cos();
    let count = label.text().unwrap().trim().chars().count();
    let before = match label.attribute("text-anchor") {
        Some("middle") => count as f64 / 2.0,
        Some("end") => count as f64,
        _ => 0.0,
    };
    let offsets = (0..count).map(|index| (index as f64 + 0.5 - before) * 0.64 * size);
    offsets.map(|offset| [x + offset * cos, y + offset * sin, 0.5 * size]).collect()
}

#[track_caller]
fn assert_legible(svg: &str, name: &str) {
    assert!(svg.len() < 300_000 && !svg.contains("NaN"), "{name}");
    let document = Document::parse(svg).unwrap();
    let [.., width, height] = numbers(document.root_element(), "viewBox")[..] else {
        panic!("no viewBox")
    };
    let labels = document.descendants().filter(|node| node.has_tag_name("text"));
    let labels =
        labels.map(|label| (label.text().unwrap().trim(), characters(label))).collect_vec();
    for (words, discs) in &labels {
        let inside = |&[x, y, r]: &[f64; 3]| r < x && x < width - r && r < y && y < height - r;
        assert!(discs.iter().all(inside), "{name}: {words} leaves the picture");
    }
    for ((these, here), (those, there)) in labels.iter().tuple_combinations() {
        let apart =
            iproduct!(here, there).all(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]) >= a[2] + b[2]);
        assert!(apart, "{name}: {these} overlaps {those}");
    }
}

#[test]
fn the_legend_has_each_trips_seconds_and_the_total() {
    let words = words(&draw(EXAMPLE));
    for label in [
        "0 (start)",
        "4 s, clockwise and back",
        "6 s, counter-clockwise and back",
        "Total: 10 seconds",
    ] {
        assert!(words.iter().any(|word| word == label), "{label} is not in {words:?}");
    }
}

#[test]
fn teams_that_share_a_section_are_counted() {
    assert!(words(&draw("4 2 99\n7 7 7 8\n")).contains(&"7 ×3".to_owned()));
}

#[test]
fn a_crowd_is_shown_as_density_and_groups_and_says_so() {
    let svg = generated("-n 1000000 -k 1 -l 1000000000");
    assert!(svg.contains("density") && svg.contains("grouped"));
    assert_legible(&svg, "a million teams");
}

#[test]
fn no_label_overlaps_another_or_leaves_the_picture() {
    let shapes = ["uniform", "far-side", "two-ends", "one-section", "section-zero", "first-half"];
    let sizes = ["-n 1 -k 1", "-n 12 -k 1", "-n 40 -k 6", "-n 60 -k 50", "-n 3000 -k 7"];
    for (shape, size, l) in iproduct!(shapes, sizes, [1, 24, 130, i32::MAX]) {
        let flags = format!("--shape {shape} {size} -l {l}");
        assert_legible(&generated(&flags), &flags);
    }
}
