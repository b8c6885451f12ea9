use super::paid_on;
use crate::harness::{Book, LOANS};

on_each_database! {
    async fn equal_rows_are_two_payments_and_the_same_file_twice_posts_nothing_twice(book) {
        book.import("loans", LOANS, "").exits(0);
        let file = "loan,amount,date\nA-2,50,2024-02-20\nA-2,50,2024-02-20\nA-2,7.5,2024-02-10\n";
        book.import("payments", file, "--dry-run").exits(0).says("would post 3 payments");
        book.write("bank.csv", file);
        let imports = [(); 3].map(|()| book.start("import payments bank.csv --json"));
        assert_eq!(imports.map(|import| import.wait().exits(0).json()["posted"].as_u64().unwrap()).iter().sum::<u64>(), 3);
        assert_eq!(paid_on(book, 2), ["7.50", "50.00", "50.00"]);
        book.ok("verify");
    }

    async fn a_bad_payment_keeps_the_file_out_unless_it_is_skipped(book) {
        book.import("loans", LOANS, "").exits(0);
        let file = "loan,amount,date,ref\nA-2,50,2024-02-20,a\nB-9,50,2024-02-20,b\nA-2,50,2024-03-02,c\nA-2,$50,2024-02-20,d\n";
        let refused = book.import("payments", file, "").exits(1);
        refused.says("no loan has the external id").says("after the business date").says("the loan is in EUR");
        assert_eq!(paid_on(book, 2), [""; 0]);

        book.import("payments", file, "--skip-invalid").exits(0).says("Skipped 3 bad rows");
        book.import("payments", "loan,amount,date,ref\nA-2,60,2024-02-20,a", "").exits(1).says("was posted on this loan as 50.00");
        assert_eq!(paid_on(book, 2), ["50.00"]);
    }

    async fn paying_a_loan_off_closes_it(book) {
        book.import("loans", LOANS, "").exits(0);
        book.import("payments", "loan,amount,date\nA-2,2000,2024-02-20", "").exits(0).says("More than the loan owed");
        assert_eq!(book.json("loan show 2")["status"], "overpaid");
        assert_eq!(book.json("close")["closed"], 2);
        book.ok("verify");
    }
}
