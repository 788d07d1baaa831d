//! The reader against a simple reference, on generated text.

mod reference;

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};

const SEPARATORS: &[&str] = &[
    " ", " ", " ", "\n", "\r\n", "\r", "\t", "  ", ", ", ";", "]\n[", "\u{A0}", "\u{2003}", " +",
    "}{", " (", " / ", "\n```\n", "# 7\n", ",\"\",",
];
const DAMAGE: &[u8] = b"\0\x1A\n\r +-./0159:e#`,=\"\x80\xA0\xB5\xC2\xFF";

/// Sorted positions, in clusters of each width from 1 to 10 digits.
fn positions() -> impl Strategy<Value = Vec<u32>> {
    let cluster = (1..=10_u32, any::<bool>()).prop_flat_map(|(width, tight)| {
        let high = 10_u64.pow(width).min((1 << 31) - 1) as u32;
        let low = if tight { high - high / 20 - 1 } else { 10_u32.pow(width - 1) - 1 };
        vec(low..high, 1..300)
    });
    vec(cluster, 1..4).prop_map(|clusters| {
        let mut positions = clusters.concat();
        positions.sort_unstable();
        positions
    })
}

prop_compose! {
    fn valid_text()(
        positions in positions(),
        separators in prop_oneof![3 => vec(select(SEPARATORS), 1), 1 => vec(select(SEPARATORS), 2..9)],
        padding in select(&[0, 0, 0, 0, 3, 9, 10, 16, 17, 30][..]),
        compressed in prop::bool::weighted(0.2),
        labelled in prop::bool::weighted(0.3),
        quote in select(&["", "", "", "\""][..]),
        title in select(&["", "", "# note\r\n", "\u{FEFF}Пример 1\n\n"][..]),
        ending in select(&["\n", "", "\r\n\x1A", " \n\n"][..]),
    ) -> String {
        let (mark, halls) = (if compressed { "0 " } else { "" }, positions[positions.len() - 1] + 1);
        let teams = positions.len();
        let mut text = match (labelled, compressed) {
            (true, false) => format!("{title}N={teams}, k = 7 L:{halls}\n"),
            (true, true) => format!("{title}N={teams} K=7 L={halls}\n0 {teams} 7 {halls}"),
            (false, _) => format!("{title}{mark}{teams} 7 {halls}"),
        };
        let mut origin = 0;
        for (position, separator) in positions.iter().zip(separators.iter().cycle()) {
            let quote = if separator.ends_with('+') { "" } else { quote };
            text += &format!("{separator}{quote}{:0padding$}{quote}", position - origin);
            origin = if compressed { *position } else { 0 };
        }
        text + ending
    }
}

fn read_sizes() -> impl Strategy<Value = Vec<usize>> {
    vec(prop_oneof![1..4_usize, 1..100_usize, 1..3_000_usize], 1..6)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn valid_text_reads_the_same_however_it_is_split(text in valid_text(), sizes in read_sizes()) {
        prop_assert!(reference::check(text.as_bytes(), &sizes));
    }

    #[test]
    fn utf16_reads_the_same_however_it_is_split(
        text in valid_text(),
        sizes in read_sizes(),
        order in select(&[u16::to_le_bytes, u16::to_be_bytes][..]),
    ) {
        let marked = format!("\u{FEFF}{}", text.trim_start_matches('\u{FEFF}'));
        let bytes: Vec<u8> = marked.encode_utf16().flat_map(order).collect();
        prop_assert!(reference::check(&bytes, &sizes));
    }

    #[test]
    fn damage_is_found_where_the_reference_finds_it(
        text in valid_text(),
        sizes in read_sizes(),
        edits in vec((any::<Index>(), 0..4, prop_oneof![select(DAMAGE), any::<u8>()]), 1..3),
    ) {
        let mut bytes = text.into_bytes();
        for (index, edit, byte) in edits {
            let at = index.index(bytes.len());
            match edit {
                0 => bytes[at] = byte,
                1 => bytes.insert(at, byte),
                2 => bytes.truncate(at + 2),
                _ => drop(bytes.remove(at)),
            }
        }
        reference::check(&bytes, &sizes);
    }
}
