"""An OpenID Connect provider on loopback, which a test shapes after Entra ID, Keycloak or Google."""

import base64
import json
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, unquote_plus, urlsplit

from django.test import Client
from joserfc import jwt
from joserfc.jwk import ECKey, KeySet

CODE = "the-code-of-this-sign-in"


class ShapedProvider(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.issuer = f"http://127.0.0.1:{self.server_port}"
        self.key = ECKey.generate_key(auto_kid=True)
        self.client = ("rflab", "its-own-s3cret")
        # What discovery offers; and how this client must authenticate: basic, undecoded or post.
        self.offered = ["client_secret_post", "private_key_jwt", "client_secret_basic"]
        self.expected = "basic"
        self.tries = []
        self.claims = {}
        self.access_token = "opaque"
        # A status and a body for each path that is to answer otherwise.
        self.answers = {}
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def signed(self, claims, key=None):
        now = int(time.time())
        usual = {"iss": self.issuer, "sub": "s1", "aud": self.client[0], "iat": now, "exp": now + 300}
        return jwt.encode({"alg": "ES256", "kid": self.key.kid}, usual | claims, key or self.key)

    def sign_in(self, browser=None, start="/accounts/sso/", **claims):
        """Gives the user, and the page that they reach."""
        browser = browser or Client()
        asked = dict(parse_qsl(urlsplit(browser.get(start).url).query))
        self.claims = {"nonce": asked["nonce"], **claims}
        page = browser.get("/accounts/sso/callback/", {"code": CODE, "state": asked["state"]}, follow=True)
        return page.context["user"], page

    def discovery(self):
        return {
            "issuer": self.issuer,
            "authorization_endpoint": f"{self.issuer}/authorize",
            "token_endpoint": f"{self.issuer}/token",
            "userinfo_endpoint": f"{self.issuer}/userinfo",
            "jwks_uri": f"{self.issuer}/keys",
            "id_token_signing_alg_values_supported": ["ES256"],
        } | ({"token_endpoint_auth_methods_supported": self.offered} if self.offered else {})

    def token(self, authorization, form):
        self.tries.append("basic" if authorization else "post")
        pair = base64.b64decode(authorization.removeprefix("Basic ")).decode("latin-1").partition(":")[::2]
        given = {
            "basic": tuple(map(unquote_plus, pair)),
            "undecoded": pair,
            "post": (form.get("client_id"), form.get("client_secret")),
        }
        if given[self.expected] != self.client or (authorization and "client_secret" in form):
            return 401, {"error": "invalid_client", "error_description": f"Not known: {authorization} {pair} {form}"}
        return 200, {"token_type": "Bearer", "access_token": self.access_token, "id_token": self.signed(self.claims)}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        bodies = {
            "/.well-known/openid-configuration": self.server.discovery(),
            "/keys": KeySet([self.server.key]).as_dict(private=False),
            "/userinfo": {"sub": self.server.claims.get("sub", "s1")},
        }
        self.answer(200, bodies[self.path])

    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        self.answer(*self.server.token(self.headers.get("Authorization", ""), form))

    def answer(self, status, body):
        status, body = self.server.answers.get(self.path, (status, body))
        self.send_response(status)
        self.end_headers()
        self.wfile.write((body if isinstance(body, str) else json.dumps(body)).encode())

    def log_message(self, *args):
        pass
