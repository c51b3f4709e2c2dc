"""Prints the predecessors of a vertex, optionally up to a score in one ranking.

usage: predecessors.py HOST:PORT VERTEX [RANKING BOUND]
"""

import sys
from collections.abc import Iterator

import grpc

from joinreach.v1 import joinreach_pb2 as messages
from joinreach.v1.joinreach_pb2_grpc import JoinReachServiceStub


def predecessors(channel: grpc.Channel, query: messages.Query) -> Iterator[str]:
    """Yields the whole answer as it arrives, or raises grpc.RpcError."""
    request = messages.ListPredecessorsRequest(query=query)
    for batch in JoinReachServiceStub(channel).ListPredecessors(request, timeout=60):
        yield from batch.vertices


def near_matches(error: grpc.RpcError) -> list[str]:
    """Reads the part of an error that is meant for programs."""
    trailers = dict(error.trailing_metadata() or ())
    failure = messages.Failure()
    failure.ParseFromString(trailers.get("joinreach-failure-bin", b""))
    return list(failure.near_matches)


def main(args: list[str]) -> int:
    if len(args) not in (2, 4):
        print(__doc__, file=sys.stderr)
        return 2
    query = messages.Query(vertex=args[1])
    if len(args) == 4:
        query.targets[args[2]].bound = args[3]

    with grpc.insecure_channel(args[0]) as channel:
        try:
            for name in predecessors(channel, query):
                print(name)
        except grpc.RpcError as error:
            print(f"{error.code().name}: {error.details()}", file=sys.stderr)
            for name in near_matches(error):
                print(f"try: {name}", file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
