"""Cancel an async check at each point where it can be, and see what is still sent."""

import asyncio
import socket
import threading
import unittest
from unittest import mock

import keycheck

KEY = "acme_4Vn8Lc2Rx6Hb9Pk3Mw7Jt5Yd"
MODELS = keycheck.Response(200, {}, b'{"data":[{"id":"small"}]}')
PATIENCE = 30


class Cancelling(unittest.IsolatedAsyncioTestCase):
    def start(self, client=None, address="http://127.0.0.1:1", is_endpoint=False):
        """Start a check. Nothing is dialled if there is a client."""
        self.others = set(threading.enumerate())
        self.loop = asyncio.get_running_loop()
        if is_endpoint:
            check = keycheck.check_endpoint_async(address, KEY, client=client)
        else:
            check = keycheck.check_async("gated", KEY, base_url=address, client=client)
        self.task = asyncio.ensure_future(check)

    def cancel_from_thread(self):
        done = threading.Event()
        self.loop.call_soon_threadsafe(lambda: (self.task.cancel(), done.set()))
        self.assertTrue(done.wait(PATIENCE))

    async def wind_down(self):
        """Wait until the check is cancelled, and its threads have ended."""
        with self.assertRaises(asyncio.CancelledError):
            await self.task
        while set(threading.enumerate()) - self.others:
            await asyncio.sleep(0.01)

    async def test_during_a_request(self):
        def answer(_):
            self.cancel_from_thread()
            return MODELS

        for is_endpoint in (False, True):
            client = mock.Mock(side_effect=answer)
            self.start(client, is_endpoint=is_endpoint)
            await self.wind_down()
            client.assert_called_once()

    async def test_during_the_pause_before_a_retry(self):
        client = mock.Mock(return_value=keycheck.Response(503, {}, b""))
        with mock.patch("time.sleep", lambda _: self.cancel_from_thread()):
            self.start(client)
            await self.wind_down()
        client.assert_called_once()

    async def test_during_the_request_of_an_async_client(self):
        events = []

        async def client(request):
            events.append("sent")
            self.task.cancel()
            try:
                await asyncio.sleep(request.timeout / 2)
            except asyncio.CancelledError:
                events.append("cancelled")
                raise
            return MODELS

        self.start(client)
        await self.wind_down()
        self.assertEqual(events, ["sent", "cancelled"])

    async def test_while_it_connects(self):
        connect = socket.create_connection

        def connect_slowly(*args):
            self.cancel_from_thread()
            return connect(*args)

        with socket.create_server(("127.0.0.1", 0)) as server:
            with mock.patch("socket.create_connection", connect_slowly):
                self.start(address=f"http://127.0.0.1:{server.getsockname()[1]}")
                await self.wind_down()
            server.settimeout(PATIENCE)
            with server.accept()[0] as connection:
                self.assertEqual(connection.recv(1024), b"")


unittest.main()
