"""An ERP's side of denan-tracker: check a list, poll the change feed, receive webhooks.

Needs httpx and standardwebhooks, and DENAN_URL, DENAN_TOKEN and DENAN_SECRET in the environment.
"""

import os
import sys
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import httpx
from standardwebhooks import Webhook, WebhookVerificationError


def api():
    headers = {"Authorization": f"Bearer {os.environ['DENAN_TOKEN']}"}
    return httpx.Client(base_url=os.environ["DENAN_URL"], headers=headers, timeout=120)


def check(file, on="today"):
    """Prints what to do, the most urgent first."""
    with api() as http:
        answer = http.post("/v1/checks", params={"on": on}, files={"file": (file, Path(file).read_bytes())})
    report = answer.raise_for_status().json()
    for action in report["actions"]:  # not the lines' verdicts, which leave out doubts and certificates
        if action["kind"] != "nothing":
            print(*(item["sku"] for item in action["items"]), action["urgency"], action["todo"])
    for warning in filter(None, [*report["notes"], report["coverage"]["warning"]]):
        print(warning, file=sys.stderr)


def poll(cursor_file):
    """Prints what is new. An ERP stores the cursor in the same transaction as its own changes."""
    saved, more = Path(cursor_file), True
    with api() as http:
        while more:
            after = saved.read_text() if saved.exists() else ""
            page = http.get("/v1/changes", params={"after": after}).raise_for_status().json()
            for event in page["events"]:
                print(event["type"], event["day"], *(edition["id"] for edition in event["editions"]))
            saved.write_text(page["cursor"])
            more = page["more"]


def listen(port):
    """Prints the items that each delivery names."""
    webhook, seen = Webhook(os.environ["DENAN_SECRET"]), set()

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            try:
                message = webhook.verify(body, dict(self.headers))  # the bytes as they came, not parsed JSON
            except WebhookVerificationError:
                return self.send_error(401)
            if self.headers["webhook-id"] not in seen:  # a delivery can come twice
                items = (message["data"].get("portfolio") or {}).get("items", [])
                print(message["type"], *(item["sku"] for item in items), flush=True)
                seen.add(self.headers["webhook-id"])
            self.send_response(204)
            return self.end_headers()

    server = HTTPServer(("127.0.0.1", int(port)), Handler)
    print(f"http://127.0.0.1:{server.server_port}/", flush=True)
    server.serve_forever()


if __name__ == "__main__":
    {"check": check, "poll": poll, "listen": listen}[sys.argv[1]](*sys.argv[2:])
