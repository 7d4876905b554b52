"""A browser tab without the browser: it asks a real server for pages, and keeps all that the server sends."""

from dataclasses import dataclass
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

PATIENCE_SECONDS = 900


@dataclass(frozen=True)
class Shown:
    """`elements` are those of the last run; `sent` is every byte, reruns included."""

    elements: list
    sent: bytes
    fragments: set[str]

    def __contains__(self, text):
        """Markdown's escapes are overlooked."""
        return text.encode() in self.sent.replace(b"\\", b"")

    def all(self, kind):
        return [getattr(element, kind) for element in self.elements if element.HasField(kind)]

    def widget(self, label):
        contents = (getattr(element, element.WhichOneof("type")) for element in self.elements)
        return next(one for one in contents if getattr(one, "label", None) == label)


class Tab:
    def __init__(self, server, headers=None):
        address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
        self._connecting = connect(
            address,
            additional_headers=headers,
            proxy=None,
            max_size=None,
            open_timeout=PATIENCE_SECONDS,
            ping_interval=None,
        )
        self._path, self._session = "/", ""

    def open(self, path):
        self._path = path
        return self.rerun()

    def rerun(self, *, press=None, fragment=""):
        """`press` is a button's id."""
        request, address = BackMsg(), urlsplit(self._path)
        state = request.rerun_script
        state.page_name, state.query_string, state.fragment_id = address.path[1:], address.query, fragment
        if press:
            state.widget_states.widgets.add(id=press, trigger_value=True)
        self._socket.send(request.SerializeToString())
        return self._until_finished()

    def download(self, button):
        """The path of the button's file."""
        if button.url:
            return button.url
        request = BackMsg()
        operation = request.backend_operation_request
        operation.request_id, operation.session_id = "download", self._session
        operation.deferred_file.file_id = button.deferred_file_id
        self._socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(self._socket.recv(PATIENCE_SECONDS))
            if message.HasField("backend_operation_response"):
                return message.backend_operation_response.deferred_file.url

    def _until_finished(self):
        elements, sent, fragments = [], [], set()
        while True:
            sent.append(self._socket.recv(PATIENCE_SECONDS))
            message = ForwardMsg.FromString(sent[-1])
            if message.HasField("new_session"):
                elements, self._session = [], message.new_session.initialize.session_id
            elif message.delta.HasField("new_element"):
                elements.append(message.delta.new_element)
            elif message.HasField("auto_rerun"):
                fragments.add(message.auto_rerun.fragment_id)
            elif (
                message.HasField("script_finished")
                and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            ):
                shown = Shown(elements, b"".join(sent), fragments)
                assert not shown.all("exception"), f"{self._path} crashed: see the server's log"
                return shown

    def __enter__(self):
        self._socket = self._connecting.__enter__()
        return self

    def __exit__(self, *failure):
        self._connecting.__exit__(*failure)
