use serde_json::{Value, json};

use crate::harness::{Book, LOANS};

const HEADER: &str = "id;amount;rate;term;date\n";

fn problems(report: &Value) -> Value {
    report["problems"].as_array().unwrap().iter().map(|problem| json!([problem["line"], problem["column"]])).collect()
}

on_each_database! {
    async fn a_file_again_creates_nothing_and_a_changed_amount_is_only_reported(book) {
        book.import("loans", LOANS, "--dry-run").exits(0).says("would import 3 loans");
        assert_eq!(book.count("loan").await, 0);
        book.import("loans", LOANS, "").exits(0).says("Imported 3 loans");
        let before = book.trial_balance();

        let again = book.import("loans", LOANS.replace("1000.00", "1100.00"), "--json").exits(0).json();
        assert_eq!([&again["imported"], &again["unchanged"], &again["changed"]], [0, 2, 1]);
        let change = json!({"line": 3, "externalId": "A-2", "field": "principal", "stored": "1000.00", "inFile": "1100.00"});
        assert_eq!(again["changes"], json!([change]));
        assert_eq!(book.trial_balance(), before);
    }

    async fn imports_of_one_file_at_once_create_each_loan_once(book) {
        book.write("book.csv", LOANS);
        let imports = [(); 3].map(|()| book.start("import loans book.csv --json"));
        let imported = imports.map(|import| import.wait().exits(0).json()["imported"].as_u64().unwrap());
        assert_eq!((imported.iter().sum::<u64>(), book.count("loan").await), (3, 3));
    }

    async fn a_bad_row_far_down_keeps_the_whole_file_out(book) {
        let rows: String = (1..2_500).map(|id| format!("{id};100;5;3;2024-01-01\n")).collect();
        book.import("loans", format!("{HEADER}{rows}x;0;5;3;2024-01-01\n"), "").exits(1).says("2501");
        assert_eq!(book.count("loan").await + book.count("journal_line").await, 0);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn bad_rows_are_named_and_can_be_skipped_mended_and_imported() {
    let book = Book::sqlite().await;
    let rows = "1;100;5;3;2024-01-01\n2;ten;5;3;2024-01-01\n1;100;5;3;2024-01-01\n=4+4;100;5;3;2024-02-30\n5;100;5;100000;2024-01-01\n6;100;5\n";
    let file = format!("{HEADER}{rows}");
    let refused = book.import("loans", &file, "--json").exits(1).json();
    assert_eq!(problems(&refused), json!([[3, "amount"], [4, "id"], [5, "date"], [6, "term"], [7, null]]));
    assert_eq!(book.count("loan").await, 0);

    book.import("loans", &file, "--skip-invalid").exits(0).says("Imported 1 loan.").says("file.rejects.csv");
    let rejects = std::fs::read_to_string(book.path("file.rejects.csv")).unwrap();
    assert!(rejects.contains(";'=4+4;"), "{rejects}");
    let mended = rejects.replace(";ten;", ";10;").replace("02-30", "02-29");
    assert_eq!(book.import("loans", mended, "--skip-invalid --json").exits(0).json()["imported"], 2);
    book.ok("loan show --external-id =4+4");
}

#[tokio::test(flavor = "multi_thread")]
async fn what_could_be_read_two_ways_is_refused_with_the_flag_that_settles_it() {
    let doubts = [
        ("1;100;5;3;01/02/2024", "--date-order", "dmy", "disbursedOn", r#""2024-02-01""#),
        ("1;100;5;3;01/02/2024", "--date-order", "mdy", "disbursedOn", r#""2024-01-02""#),
        ("1;1.250;5;3;2024-01-01", "--decimal", "comma", "principal", "1250.00"),
        ("1;100;0.125;3;2024-01-01", "--rates", "fraction", "annualRate", "12.5"),
    ];
    for (row, flag, choice, field, expected) in doubts {
        let (book, file) = (Book::sqlite().await, format!("{HEADER}{row}"));
        book.import("loans", &file, "").exits(1).says(flag);
        book.import("loans", &file, &format!("{flag} {choice}")).exits(0);
        assert_eq!(book.json("loan show 1")[field].to_string(), expected);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn optional_fields_shape_the_loan() {
    let book = Book::sqlite().await;
    book.ok("products add micro --schedule cumulative --interest flat");
    let file = "Nr,Betrag,rate,term,date,product,first_due_on,installment,paid\n7,1000,12,4,Jan-2024,Micro,2024-01-16,300,350\n";
    book.import("loans", file, "").exits(1).says("--map external_id=COLUMN");
    book.import("loans", file, "--map external_id=Nr --map principal=Betrag --set currency=JPY")
        .exits(0)
        .says("first day");

    let loan = book.json("loan show 1");
    let schedule: Value =
        loan["schedule"].as_array().unwrap().iter().map(|i| json!([i["dueOn"], i["total"], i["paid"]])).collect();
    let expected =
        json!([["2024-01-16", 300, 300], ["2024-02-16", 300, 50], ["2024-03-16", 300, 0], ["2024-04-16", 135, 0]]);
    assert_eq!(schedule, expected);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_file_that_is_no_table_is_refused_with_the_cause() {
    let book = Book::sqlite().await;
    let endless_quote = format!("{HEADER}\"{}", "1;100;5;3;2024-01-01\n".repeat(100_000));
    let files: [(&[u8], &str); 4] =
        [(b"", "empty"), (b"%PDF-1.7", "a PDF"), (b"PK\x03\x04broken", "xlsx"), (endless_quote.as_bytes(), "quote")];
    for (file, cause) in files {
        book.import("loans", file, "").exits(1).says(cause);
    }
}
