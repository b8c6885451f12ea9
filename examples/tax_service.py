#!/usr/bin/env python3
"""A service behind a dayend step over HTTP. It files each loan's accrued interest once, and tags the large loans.

usage: tax_service.py PORT SECRET_FILE
"""

import base64
import hmac
import json
import sys
import time
from decimal import Decimal
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from typing import Any

LARGE = Decimal(10_000)
OLDEST_REQUEST_SECONDS = 300

# dayend may repeat a loan, always under the same key. A real service keeps these in its database.
filed: set[str] = set()


def answer(loan: dict[str, Any], is_rehearsal: bool) -> dict[str, Any]:
    if loan["externalId"] is None:
        return {"id": loan["id"], "error": "the tax office needs an external id"}
    if not is_rehearsal and loan["key"] not in filed:
        filed.add(loan["key"])
        print(f"filed {loan['externalId']}: {loan['interestAccrued']} {loan['currency']}", flush=True)
    return {"id": loan["id"], "tags": {"large": loan["principalOutstanding"] >= LARGE}}


class Handler(BaseHTTPRequestHandler):
    key = b""

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers["Content-Length"]))
        if not self.is_signed(body):
            self.send_error(401)
            return
        request = json.loads(body, parse_float=Decimal)
        reply = json.dumps({"loans": [answer(loan, request["rehearsal"]) for loan in request["loans"]]}).encode()
        self.send_response(200)
        self.send_header("Content-Length", str(len(reply)))
        self.end_headers()
        self.wfile.write(reply)

    def is_signed(self, body: bytes) -> bool:
        timestamp = self.headers.get("webhook-timestamp", "0")
        signed = f"{self.headers['webhook-id']}.{timestamp}.".encode() + body
        expected = b"v1," + base64.b64encode(hmac.digest(self.key, signed, "sha256"))
        is_genuine = hmac.compare_digest(expected, self.headers.get("webhook-signature", "").encode())
        return is_genuine and abs(time.time() - int(timestamp)) < OLDEST_REQUEST_SECONDS


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    secret = Path(sys.argv[2]).read_text().strip()
    Handler.key = base64.b64decode(secret[6:]) if secret.startswith("whsec_") else secret.encode()
    server = HTTPServer(("127.0.0.1", int(sys.argv[1])), Handler)
    print(f"listening on http://127.0.0.1:{server.server_port} ...", file=sys.stderr, flush=True)
    server.serve_forever()


if __name__ == "__main__":
    main()
