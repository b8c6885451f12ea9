use serde_json::json;

use crate::harness::Book;

const FILE: &str = "external_id,borrower,principal,annual_rate,repayments,disbursed_on,grade,region\nA-1,Acme Ldt,1000,5,12,2024-01-01,D,north\n";

on_each_database! {
    async fn a_correction_outlasts_an_import_and_shows_its_source(book) {
        let import = |file: &str| book.import("loans", file, "--extra-columns scoring --json").exits(0).json();
        let row = || book.json("datatables show scoring 1")[0].take();
        import(FILE);
        book.ok("loan correct 1 scoring.Grade=B 'borrower=Acme Ltd'");
        book.run("loan correct 1 principal=900").exits(1).says("by transactions");
        book.run("datatables set scoring 1 grade=A").exits(1).says("is corrected");

        assert_eq!(import(&FILE.replace("D,north", "E,south"))["changed"], 0);
        assert_eq!(row(), json!({"loan_id": 1, "grade": "B", "region": "south"}));
        let loan = book.json("loan show 1");
        let corrections = &loan["corrections"];
        assert_eq!([&loan["borrower"], &corrections[0]["source"], &corrections[1]["value"], &corrections[1]["source"]], ["Acme Ltd", "Acme Ldt", "B", "E"]);

        book.ok("loan correct 1 --undo scoring.grade --undo borrower").says("no correction");
        assert_eq!([row()["grade"].take(), book.json("loan show 1")["borrower"].take()], ["E", "Acme Ldt"]);
    }
}
