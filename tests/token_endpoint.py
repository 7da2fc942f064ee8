"""A token endpoint on loopback, shaped by Microsoft's pages on the client credentials flow and on OAuth for SMTP."""

import secrets

from tests.tls import HttpsServer

CLIENT_ID = "00001111-aaaa-2222-bbbb-3333cccc4444"
CLIENT_SECRET = "s3cret+/=&~ %"
SCOPE = "https://outlook.office365.com/.default"


class TokenEndpoint(HttpsServer):
    def __init__(self, context):
        super().__init__(context)
        self.url = f"{self.origin}/tenant/oauth2/v2.0/token"
        self.tokens = []
        self.requests = 0
        self.lifetime_s = 3599
        self.fault = None

    def answer(self, form):
        self.requests += 1
        if self.fault:
            return self.fault
        if (form["grant_type"], form["scope"]) != ("client_credentials", SCOPE):
            return 400, {"error": "invalid_scope", "error_description": "AADSTS70011: The scope is not valid."}
        if (form["client_id"], form["client_secret"]) != (CLIENT_ID, CLIENT_SECRET):
            description = "AADSTS7000215: Invalid client secret provided.\r\nTrace ID: 0000aaaa"
            return 401, {"error": "invalid_client", "error_description": description}
        self.tokens.append("eyJ0" + secrets.token_urlsafe(1200))
        return 200, {"token_type": "Bearer", "expires_in": self.lifetime_s, "access_token": self.tokens[-1]}
