"""Drives a dayend server with PyFineract, a client that was written for Apache Fineract.

Arguments: the server's URL, the password of `admin`, and the file of the certificate. The book is empty, and its
business date is 1 March 2024.
"""

import sys
import time
from datetime import datetime

from fineract import Fineract
from fineract.exceptions import BadCredentialsException, ResourceNotFoundException
from fineract.objects.client import Client
from fineract.objects.datatable import DataTable
from fineract.objects.loan import Loan

URL, PASSWORD, CERTIFICATE = sys.argv[1:]
START, FIRST_DUE = datetime(2024, 3, 1), datetime(2024, 4, 1)


def log_in(user):
    return Fineract(user, PASSWORD, "default", f"{URL}/fineract-provider/api/v1", ssl_check=CERTIFICATE)


admin = log_in("admin")


def post(path, **fields):
    return admin.raw_request("POST", path, json=fields)


def same(found, expected):
    assert found == expected, f"{found!r} is not {expected!r}"


def refused(kind, call):
    try:
        call()
    except kind:
        return
    raise AssertionError(f"no {kind.__name__}")


def add_user(name, office, *permissions):
    role = post("/roles", name=name, description=name)["resourceId"]
    admin.raw_request("PUT", f"/roles/{role}/permissions", json={"permissions": dict.fromkeys(permissions, True)})
    post("/users", username=name, password=PASSWORD, repeatPassword=PASSWORD, officeId=office, roles=[role])
    return log_in(name)


def add_product():
    terms = {"principal": 1000, "numberOfRepayments": 4, "repaymentEvery": 1, "repaymentFrequencyType": 2}
    interest = {"interestRatePerPeriod": 1, "interestRateFrequencyType": 2, "interestType": 0, "amortizationType": 1}
    days = {"interestCalculationPeriodType": 1, "daysInMonthType": 30, "daysInYearType": 360}
    money = {"currencyCode": "USD", "digitsAfterDecimal": 2, "accountingRule": 1, "overdueDaysForNPA": 90}
    names = {"name": "Shop loan", "shortName": "SHOP", "transactionProcessingStrategyCode": "mifos-standard-strategy"}
    product = admin.get_loan_product(post("/loanproducts", **terms, **interest, **days, **money, **names)["resourceId"])
    same((product.currency.code, product.annual_interest_rate), ("USD", 12))
    assert product.id in [known.id for known in admin.get_loan_products()]
    return product


def add_client(office):
    client = Client.create(admin.request_handler, "Ada", "Lovelace", office, active=False, mobile_no="5550100")
    assert client.activate(START)
    found = Client.get_client_by_phone_no(admin.request_handler, "5550100")
    same((found.id, found.activation_date, found.office_name), (client.id, START, "North"))
    return found


def lend(client, product):
    loan = Loan.apply(admin.request_handler, client.id, product.id, 1000, START, START)
    assert loan.status.pending_approval
    assert loan.approve(START) and loan.undo_approval("too early") and loan.approve(START)
    assert loan.disburse(START) and loan.undo_disbursal("wrong account") and loan.disburse(START)
    return loan


def close_the_days_before(day):
    post("/businessdate", type="BUSINESS_DATE", date=day)
    job = next(job["jobId"] for job in admin.raw_request("GET", "/jobs") if job["displayName"] == "Loan COB")
    admin.raw_request("POST", f"/jobs/{job}?command=executeJob", is_file=True)
    while admin.raw_request("GET", f"/jobs/{job}")["currentlyRunning"]:
        time.sleep(0.05)
    runs = admin.raw_request("GET", f"/jobs/{job}/runhistory?orderBy=id&sortOrder=DESC")
    same(runs["pageItems"][0]["status"], "success")


def repay_in_full(loan):
    fee = {"chargeAppliesTo": 1, "chargeTimeType": 2, "chargeCalculationType": 1, "chargePaymentMode": 0}
    charge = post("/charges", name="Letter", amount=5, currencyCode="USD", active=True, **fee)["resourceId"]
    same(admin.get_charges(charge).amount, 5)
    assert loan.apply_charge(charge, 5, FIRST_DUE)
    same(admin.raw_request("GET", f"/loans/{loan.id}/transactions/template?command=repayment")["amount"], 261.28)
    assert loan.make_repayment(261.28, FIRST_DUE, note="at the counter", paymentTypeId=1)
    read = admin.get_loan(loan.id, associations="all")
    same((read.summary.principal_outstanding, read.summary.interest_paid, read.in_arrears), (753.72, 10, False))
    same([one.amount for one in read.transactions if one.type.repayment], [261.28])
    assert loan.make_repayment(read.summary.total_outstanding, FIRST_DUE)
    assert admin.get_loan(loan.id).is_closed()


def write_off_with_approval(loan, office):
    maker, checker = add_user("maker", office, "WRITEOFF_LOAN"), add_user("checker", office, "WRITEOFF_LOAN_CHECKER")
    admin.raw_request("PUT", "/configurations/name/maker-checker", json={"enabled": True})
    admin.raw_request("PUT", "/permissions?makerCheckerable=true", json={"permissions": {"WRITEOFF_LOAN": True}})
    asked = {"transactionDate": FIRST_DUE}
    request = maker.raw_request("POST", f"/loans/{loan.id}/transactions?command=writeoff", json=asked)["commandId"]
    assert admin.get_loan(loan.id).status.active
    same([(one["id"], one["loanId"]) for one in checker.raw_request("GET", "/makercheckers")], [(request, loan.id)])
    refused(BadCredentialsException, lambda: maker.raw_request("POST", f"/makercheckers/{request}?command=approve"))
    checker.raw_request("POST", f"/makercheckers/{request}?command=approve")
    same(maker.raw_request("GET", f"/audits/{request}")["processingResult"], "processed")
    same(admin.get_loan(loan.id).summary.principal_written_off, 1000)


def keep_visits(client):
    columns = [{"name": "Seen by", "type": "String", "length": 20}]
    table = DataTable.create(admin.request_handler, "visits", DataTable.CLIENT, columns, is_multirow=True)
    for name in ["Bo", "Cy", "Al"]:
        table.insert(client.id, {"Seen by": name})
    same([row["Seen by"] for row in table.get_data(client.id, order="Seen by", desc=True)], ["Cy", "Bo", "Al"])


def main():
    assert post("/authentication", username="admin", password=PASSWORD)["authenticated"]
    north, south = (post("/offices", name=name, parentId=1, openingDate=START)["officeId"] for name in ["North", "South"])
    same([office.hierarchy for office in admin.get_offices()], [".", ".2.", ".3."])
    product, client = add_product(), add_client(north)
    good, bad = lend(client, product), lend(client, product)
    assert Loan.apply(admin.request_handler, client.id, product.id, 50, START, START).reject("too small", START)
    close_the_days_before(FIRST_DUE)
    repay_in_full(good)
    same([loan.id for loan in client.get_outstanding_loans()], [bad.id])
    keep_visits(client)
    stranger = add_user("stranger", south, "ALL_FUNCTIONS")
    same((list(stranger.get_loans()), list(stranger.get_clients())), ([], []))
    refused(ResourceNotFoundException, lambda: stranger.get_loan(bad.id))
    write_off_with_approval(bad, north)
    same([user.username for user in admin.get_users()], ["admin", "stranger", "maker", "checker"])


main()
