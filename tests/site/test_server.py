import mimetypes
import threading
from urllib.request import ProxyHandler, build_opener

from arpa_catalog.site.server import local_server


def test_scripts_keep_their_type_whatever_the_system_says(tmp_path, monkeypatch):
    mimetypes.init()
    expected = {".js": "javascript", ".css": "text/css", ".html": "text/html", ".svg": "svg+xml"}
    for suffix in expected:
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")  # as a Windows registry can
        (tmp_path / f"a{suffix}").touch()
    assert mimetypes.guess_type("a.js")[0] == "text/plain"
    with local_server(tmp_path, 0) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        for suffix, type_name in expected.items():
            url = f"http://127.0.0.1:{server.server_port}/a{suffix}"
            with build_opener(ProxyHandler({})).open(url) as answer:
                assert answer.headers["Content-Type"].endswith(type_name)
        server.shutdown()
