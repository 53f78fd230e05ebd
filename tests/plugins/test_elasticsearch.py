"""The plugin on a real Elasticsearch. It is the small build for testing plugins, which lacks most stock filters."""

import pytest
from analyzers import Analyzers, keys, match

from opensearch import Server


@pytest.fixture(scope="module")
def server(plugged):
    return plugged(Server, "elasticsearch")


class TestElasticsearch(Analyzers):
    pass


def test_an_index_that_does_not_use_the_plugin_is_left_alone(server):
    assert server.find(server.create({}, ["Sommerkleid"]), [match("Kleid"), match("Sommerkleid")]) == [[], [0]]


def test_the_filter_also_follows_the_servers_own_filters(server):
    assert keys(server, "HAUSTÜREN", "lowercase", mode="query") == ["haus", "tuer"]
