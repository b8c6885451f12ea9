use serde_json::json;

use crate::harness::Book;

#[tokio::test(flavor = "multi_thread")]
async fn differences_are_listed_by_size_and_kind_and_end_in_exit_1() {
    let book = Book::sqlite().await;
    let loans = String::from_iter(["A", "B", "C", "D"].map(|name| format!("{name},1000,0,10,2024-01-10\n")));
    book.import("loans", format!("id,amount,rate,term,date\n{loans}"), "").exits(0);
    book.write("old.csv", "Loan No;Principal Balance;Arrears\nA;1.000,00;100\nB;999,98;100\nC;950,00;0\nE;70,00;0\n");
    let result = book.run("reconcile old.csv --tolerance 0.02 --json").exits(1).json();
    let found = result["differences"].as_array().unwrap().iter();
    let found = Vec::from_iter(found.map(|one| json!([one["externalId"], one["kind"], one["difference"].to_string()])));
    let expected = json!([
        ["D", "missing_in_file", "1000.00"],
        ["C", "overdue", "100.00"],
        ["E", "missing_in_book", "-70.00"],
        ["C", "principal_outstanding", "50.00"]
    ]);
    assert_eq!((json!(found), [&result["matching"], &result["differing"]]), (expected, [&json!(2), &json!(3)]));
    book.run("reconcile old.csv").exits(1).says("999.98").says("differs from the file on 4 loans");

    book.write("old.csv", "id,Balance\nA,1000\nB,1000\nC,1000\nD,1000\nTotal,4000\n");
    book.run("reconcile old.csv").exits(1).says("--map principal_outstanding=COLUMN");
    book.ok("reconcile old.csv --map principal_outstanding=Balance").says("agrees with the file on 4 loans");
}
