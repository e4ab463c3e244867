import shutil
import subprocess

import pytest


def self_signed(folder, name):
    """The certificate and its key. `name` is such as DNS:erp.example."""
    if not shutil.which("openssl"):
        pytest.skip("openssl is not installed")
    files = folder / "certificate.pem", folder / "key.pem"
    command = f"openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test.example -addext subjectAltName={name}"
    subprocess.run([*command.split(), "-out", files[0], "-keyout", files[1]], check=True, capture_output=True)
    return files
