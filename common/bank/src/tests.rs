use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

const CAMT: &str = include_str!("../../../tests/bank-files/statement.camt.xml");
const MT940: &str = include_str!("../../../tests/bank-files/statement.mt940");
const BAI2: &str = include_str!("../../../tests/bank-files/statement.bai2");
const OFX: &str = include_str!("../../../tests/bank-files/statement.ofx");
const NACHA: &str = include_str!("../../../tests/bank-files/collections.ach");
/// They all tell the same story.
const SAMPLES: [(Format, &str); 5] =
    [(Format::Camt, CAMT), (Format::Mt940, MT940), (Format::Bai2, BAI2), (Format::Ofx, OFX), (Format::Nacha, NACHA)];

fn read(format: Format, text: &str) -> std::result::Result<Vec<Movement>, String> {
    let (mut all, mut text) = (Vec::new(), std::io::BufReader::with_capacity(100, text.as_bytes()));
    format.scan(&mut text, &mut |one| all.push(one)).map(|()| all).map_err(|error| error.to_string())
}

#[test]
fn each_format_is_known_and_read_whatever_its_line_ends() {
    for (format, sample) in SAMPLES {
        let unbroken = (format == Format::Nacha).then(|| sample.replace('\n', ""));
        for text in ["\n", "\r\n", "\r", "  \n"].map(|end| sample.replace('\n', end)).into_iter().chain(unbroken) {
            assert_eq!(Format::detect(&text), Some(format));
            let mut all = read(format, &text).unwrap();
            all.retain(|one| one.kind != Kind::NotBooked);
            let told =
                all.iter().map(|one| format!("{:?} {} {}", one.kind, one.amount.normalize(), one.date.format("%d")));
            let story = "Payment 100 02, Payment 100 02, Payment 70 02, Payment 25 02, Payout 30 02, Return 70 03";
            assert_eq!(Vec::from_iter(told).join(", "), story, "{format:?}");
            assert!(all[2].texts[0].ends_with("L-1002"), "{:?}", all[2]);
            assert!(all.iter().all(|one| one.currency.as_deref() == Some("USD")));
            assert!(format == Format::Ofx || all[5].payer_reference == all[2].payer_reference, "{format:?}");
        }
    }
    assert_eq!(Format::detect("01,L-1,100\n02,L-2,200\n"), None);
}

#[test]
fn a_wrong_total_is_refused_with_both_figures() {
    let cases = [
        (
            Format::Camt,
            CAMT,
            ">1195.00<",
            ">1196.00<",
            "closing balance is given as 1196.00, but the entries come to 1195.00",
        ),
        (Format::Camt, CAMT, ">295.00<", ">296.00<", "the sum of the credits"),
        (Format::Camt, CAMT, "<NbOfTxs>2", "<NbOfTxs>3", "the batch's number of transactions"),
        (Format::Camt, CAMT, ">100.00<", ">101.00<", "the batch's amount"),
        (Format::Mt940, MT940, "C25,00", "C26,00", "line 18: the closing balance is given as 1195.00"),
        (Format::Bai2, BAI2, "16,195,2500", "16,195,2600", "line 10: the control total is given as 132500"),
        (Format::Bai2, BAI2, "88,L-1002\n", "", "the number of records"),
        (Format::Nacha, NACHA, "0000002500", "0000002600", "line 8: the sum of the debits is given as 295.00"),
        (Format::Nacha, NACHA, "637123456780", "637123456790", "the entry hash"),
    ];
    for (format, sample, right, wrong, message) in cases {
        let error = read(format, &sample.replacen(right, wrong, 1)).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_file_that_is_cut_off_is_refused() {
    for (format, sample) in SAMPLES {
        let last = ["</Document>", ":62F:", "99,139500", "</OFX>", "\n9000002"].iter().find_map(|end| sample.find(end));
        for length in 0..=last.unwrap() {
            assert!(read(format, &sample[..length]).is_err(), "{format:?} after {length} bytes");
        }
    }
}

#[test]
fn entities_and_sizes_past_the_limits_are_refused() {
    let with_entity = "<!DOCTYPE Document [<!ENTITY x SYSTEM \"secret.txt\">]>\n<Document";
    let long = "x".repeat(2 * MAX_TEXT_BYTES);
    let cases = [
        (Format::Camt, CAMT.replace("<Document", with_entity), "document type"),
        (Format::Ofx, OFX.replace("<OFX", with_entity), "document type"),
        (Format::Camt, CAMT.replace("&amp;", "&x;"), "names an entity"),
        (Format::Camt, CAMT.replace("<Id>", &"<Id>".repeat(100)), "nested more than 64"),
        (Format::Camt, CAMT.replace("water", &long), "longer than 65536"),
        (Format::Mt940, MT940.replace("water", &"x\n".repeat(MAX_TEXT_BYTES)), "longer than 65536"),
        (Format::Bai2, BAI2.replace("water", &long), "longer than 65536"),
        (Format::Ofx, OFX.replace("water", &long), "longer than 65536"),
    ];
    for (format, text, message) in cases {
        assert!(read(format, &text).unwrap_err().contains(message), "{format:?}: {message}");
    }
}

proptest! {
    // PROPTEST_CASES makes a long run of it.
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_damage_makes_a_reader_panic_or_give_a_negative_amount(
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..12_usize, "[-0-9CDRSV<>/:?,.&;é€\n ]{0,4}|9{30}"), 1..4),
    ) {
        for (format, sample) in SAMPLES {
            let mut letters = Vec::from_iter(sample.chars());
            for (place, dropped, added) in &edits {
                let at = place.index(letters.len());
                letters.splice(at..(at + dropped).min(letters.len()), added.chars());
            }
            let text = String::from_iter(letters);
            Format::detect(&text);
            prop_assert!(read(format, &text).iter().flatten().all(|one| one.amount >= Decimal::ZERO));
        }
    }
}
