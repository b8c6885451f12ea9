//! Files as lenders really have them.

use rust_xlsxwriter::{Format, Workbook};

use super::paid_on;
use crate::harness::{Book, LOANS};

const TERMS: &str = "external_id,principal,annual_rate,repayments,disbursed_on";

async fn with_loans() -> Book {
    let book = Book::sqlite().await;
    book.import("loans", LOANS, "").exits(0);
    book
}

/// The cells have bars between them. Digits are numbers, and `=` starts a formula.
fn workbook(rows: &[&str], format: &str) -> Vec<u8> {
    let (mut workbook, format) = (Workbook::new(), Format::new().set_num_format(format));
    let sheet = workbook.add_worksheet();
    for (row, text) in (0..).zip(rows) {
        for (column, cell) in (0..).zip(text.split('|')).filter(|(_, cell)| !cell.is_empty()) {
            match cell.parse::<i32>() {
                Ok(number) if column == 0 => sheet.write_with_format(row, column, number, &format),
                Ok(number) => sheet.write(row, column, number),
                _ if cell.starts_with('=') => sheet.write_formula(row, column, cell),
                _ => sheet.write(row, column, cell),
            }
            .unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[tokio::test(flavor = "multi_thread")]
async fn what_is_no_money_received_is_left_out_and_counted() {
    let book = with_loans().await;
    let file = "Date,Loan No,Amount,Type,Status,Branch
        2024-02-20,A-2,10,CREDIT,Completed,North
        2024-02-20,A-2,20,DEBIT,Completed,North
        2024-02-20,A-2,30,Direct Debit,Failed,North
        2024-02-20,A-2,40.00 DR,Cash,Completed,North
        2024-02-20,A-2,50.00 CR,Cash,Verified,North
        2024-02-20,A-2,60,Cash,Completed,South";
    book.import("payments", file, "").exits(1).says("Add --word \"Verified=MEANING\", with one of payment, skip");
    let import = book.import("payments", file, "--word Verified=payment --only Branch=north").exits(0);
    import.says("Type is \"DEBIT\"").says("Status is \"Failed\"").says("1 row: a debit").says("1 row: filtered");
    assert_eq!(paid_on(&book, 2), ["10.00", "50.00"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn no_advice_doubles_money() {
    let book = with_loans().await;
    let (january, february) = ("A-2,50,2024-02-04,ORDER\nA-2,70,2024-02-05,other", "A-2,50,2024-02-28,ORDER");
    book.import("payments", format!("loan,amount,date,ref\n{january}"), "").exits(0);
    let both = format!("loan,amount,date,ref\n{january}\n{february}");
    book.import("payments", &both, "").exits(1).says("--references-repeat");
    book.import("payments", &both, "--map reference=").exits(1).says("has a payment of this date and amount already");
    for flags in ["--references-repeat", "--references-repeat", "--map reference= --equal skip"] {
        book.import("payments", &both, flags).exits(0);
        assert_eq!(paid_on(&book, 2), ["50.00", "70.00", "50.00"]);
    }
    book.import("payments", "loan,amount,date,ref\nA-2,70,2024-02-05,00123", "")
        .exits(0)
        .says("Posted, although the loan had");
    book.ok("loan show 2").says("00123");
    book.ok("report statement 2").says("other");
    ["00123", "other"].iter().for_each(|reference| drop(book.ok(&format!("loan reverse 2 {reference}"))));
    assert_eq!(paid_on(&book, 2), ["50.00", "50.00"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_wrong_total_and_a_file_without_a_good_row_are_refused() {
    let book = with_loans().await;
    let file = |total| format!("loan,amount,date\nA-1,100,2024-02-20\nA-2,100,2024-02-20\nTotal,{total},");
    book.import("payments", file(250), "").exits(1).says("add up to 200, which is not the total of 250 in line 4");
    book.import("payments", file(200), "").exits(0);
    book.import("loans", format!("{TERMS}\nB,100,5,10,2024-02-01\nTotal,90,,,"), "")
        .exits(1)
        .says("not the total of 90");
    book.import("payments", "loan,amount,date\nB-9,1,2024-02-20", "--skip-invalid").exits(1);
    book.import("loans", format!("{TERMS}\nB,x,5,10,2024-02-01"), "--skip-invalid").exits(1);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_workbook_is_read_as_it_shows() {
    let (book, header) = (Book::sqlite().await, TERMS.replace(',', "|"));
    book.import("loans", workbook(&[&header, "1|1000|=2+3|10|2024-02-01"], "0"), "")
        .exits(1)
        .says("cell C2 has a formula");
    book.import("loans", workbook(&[&header, "2|1000|0|10|45323"], "000000"), "").exits(0);
    book.import("loans", workbook(&[&header, "12345|1000|0|10|45323"], "\"L-\"00\\-00"), "").exits(0);
    assert_eq!([1, 2].map(|id| book.json(&format!("loan show {id}"))["externalId"].clone()), ["000002", "L-123-45"]);
    book.import("loans", include_bytes!("from-1904.xlsx"), "").exits(0);
    assert_eq!([1, 3].map(|id| book.json(&format!("loan show {id}"))["disbursedOn"].clone()), ["2024-02-01"; 2]);
}

#[tokio::test(flavor = "multi_thread")]
async fn the_sheets_of_apache_fineract_are_read_as_it_reads_them() {
    let book = Book::sqlite().await;
    let loans = [
        "Office Name*|Client/Group Name*|Disbursed Date|Principal*|# of Repayments*|Repaid Every*||Loan Term*||\
        Nominal Interest %*||Amortization*|Interest Method*|Interest Calculation Period*|External Id|Lookup Client",
        "Head Office|Shop|05 February 2024|5200|10|1|Weeks|10|Weeks|2|Per month|Equal installments|Flat|\
        Same as repayment period|F-1|Shop",
        "|||||||||||||||Other shop",
    ];
    book.import("loans", workbook(&loans, "0"), "").exits(0);
    let loan = book.json("loan show 1");
    assert_eq!([&loan["frequency"], &loan["borrower"]], ["weekly", "Shop"]);
    assert_eq!([0, 9].map(|index| loan["schedule"][index]["interest"].to_string()), ["24.00"; 2]);
    let payments = [
        "Office Name*|Loan Account No.*|Amount Repaid*|Date*|Type*|Account No",
        "Head Office|000000001-Active|544|12 February 2024|Cash|77",
    ];
    book.import("payments", workbook(&payments, "0"), "").exits(0);
    assert_eq!(paid_on(&book, 1), ["544.00"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn each_refusal_names_the_flag_that_gets_past_it() {
    let book = with_loans().await;
    let numbered =
        "--no-header --map external_id=1 --map principal=2 --map annual_rate=3 --map repayments=4 --map disbursed_on=5";
    let cases = [
        ("loans", format!("{TERMS}\nB,100,5,10,930705"), "--date-order ymd", "", "/disbursedOn", "\"1993-07-05\""),
        ("loans", format!("{TERMS}\nC,100,5,10,202006"), "--date-order ym", "", "/disbursedOn", "\"2020-06-01\""),
        ("loans", "D,100,5,10,2024-02-01".into(), "--no-header", numbered, "/externalId", "\"D\""),
        (
            "loans",
            "amount,rate,term,date\n100,5,10,2024-02-01".into(),
            "--set external_id=L-{line}",
            "",
            "/externalId",
            "\"L-2\"",
        ),
        ("loans", format!("{TERMS}\nE,6714.542203218,5,10,2024-02-01"), "--round", "", "/principal", "6714.54"),
        (
            "loans",
            format!("{TERMS},status\nF,100,5,10,2024-02-01,Z9"),
            "--word",
            "--word Z9=repaid",
            "/status",
            "\"closed\"",
        ),
    ];
    for (id, (kind, file, flag, flags, pointer, value)) in (4..).zip(cases) {
        book.import(kind, &file, "").exits(1).says(flag);
        book.import(kind, &file, if flags.is_empty() { flag } else { flags }).exits(0);
        assert_eq!(book.json(&format!("loan show {id}")).pointer(pointer).unwrap().to_string(), value);
    }
    book.import("loans", format!("{TERMS}\nG,100,2,10,2024-02-01"), "--rates monthly").exits(0);
    book.import("loans", "id,amount,Monthly Rate,term,date,Balance\nH,100,2,10,2024-02-01,9", "")
        .exits(0)
        .says("--map principal_outstanding=\"Balance\"");
    assert_eq!([10, 11].map(|id| book.json(&format!("loan show {id}"))["annualRate"].to_string()), ["24"; 2]);

    let bank = "Account,Date,Amount,Verwendungszweck\n99,2024-02-20,€50,Rate A-2 Februar\n99,2024-02-20,-€5,Fee\n99,2024-02-20,€7,Gift";
    book.import("payments", bank, "").exits(1).says("--map text=COLUMN");
    book.import("payments", bank, "--map text=Verwendungszweck").exits(0).says("7.00 EUR in 1 item");
    book.import("payments", "loan,amount,date\nA-2,3,2024-02-21\nA-22,4,2024-02-21", "--suspense")
        .exits(0)
        .says("in 1 item");
    assert_eq!(paid_on(&book, 2), ["50.00", "3.00"]);
    book.ok("verify");
}

#[tokio::test(flavor = "multi_thread")]
async fn loans_of_today_are_not_behind_and_the_lists_have_each_loan() {
    let book = with_loans().await;
    book.ok("close");
    book.import("loans", format!("{TERMS}\nB,100,5,10,2024-03-01"), "").exits(0);
    assert!(!book.ok("status").stdout.contains("not closed"));
    assert_eq!(book.json("loan list").as_array().unwrap().len(), 4);
    book.ok("report arrears").says("A-1").says("Overdue since");
    assert_eq!(
        book.ok("report arrears --csv").stdout.lines().count(),
        book.json("report arrears").as_array().unwrap().len() + 1
    );
}
