//! `import loans --extra-columns`.

use serde_json::json;

use super::{GRADED, each, import_graded};
use crate::harness::Book;

fn rows(book: &Book) -> [String; 3] {
    [1, 2, 3].map(|id| book.json(&format!("datatables show scoring {id}")).to_string())
}

on_each_database! {
    async fn they_are_kept_with_their_types_and_a_later_file_updates_and_widens_them(book) {
        book.import("loans", GRADED, "--extra-columns scoring --dry-run").exits(0).says("credit_score (Decimal), reviewed_on (Date), zip (Text)");
        book.import("loans", GRADED.replace("6000", "lots"), "--extra-columns scoring").exits(1);
        assert_eq!(book.json("datatables"), json!([]));
        import_graded(book);
        assert_eq!(rows(book)[0], r#"[{"credit_score":712.5,"grade":"A","loan_id":1,"reviewed_on":[2024,1,15],"zip":"01234"}]"#);

        book.import("loans", GRADED.replace("580", "n/a"), "--extra-columns scoring").exits(1).says("Credit Score");
        book.import("loans", GRADED.replace(",A,", ",\u{1b}[32mA,"), "--extra-columns scoring").exits(1).says("control character");
        let later = "external_id,principal,annual_rate,repayments,disbursed_on,GRADE,id\nA-2,6000,12,12,2023-12-01,B,x\nA-4,100,1,2,2024-01-01,C,y\n";
        book.import("loans", later, "--extra-columns scoring").exits(0);
        assert_eq!(rows(book)[1], r#"[{"credit_score":580,"file_id":"x","grade":"B","loan_id":2,"reviewed_on":null,"zip":"90210"}]"#);
        assert_eq!(each(&book.json("datatables show scoring 4"), "grade"), json!(["C"]));
        book.import("loans", later, "--extra-columns loan_state").exits(1).says("kept for a table of dayend");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn another_spelling_of_the_file_gives_the_same_rows() {
    let (clean, other) = (Book::sqlite().await, Book::sqlite().await);
    import_graded(&clean);
    let respelled = GRADED
        .replace(',', ";")
        .replace("712.5", "712,5")
        .replace("2024-01-15", "15.01.2024")
        .replace("Credit Score", "CREDIT-SCORE");
    other.import("loans", format!("Export\n\n{respelled}"), "--extra-columns scoring").exits(0);
    assert_eq!(rows(&other), rows(&clean));
}
