#include "io/roads/server.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <thread>

#include "depotwise/errors.hpp"
#include "io/suggest.hpp"

namespace depotwise::io {
namespace {

void append_points(std::string& text, std::span<const RoadPoint> points) {
    for (const RoadPoint point : points) {
        const Position at = point.position();
        text += fmt::format("{}{:.6f},{:.6f}", text.empty() ? "" : ";", at.x, at.y);
    }
}

std::string index_list(std::size_t first, std::size_t count) {
    std::string text;
    for (auto index = first; index < first + count; ++index)
        text += (text.empty() ? "" : ";") + std::to_string(index);
    return text;
}

std::vector<RoadBlock::Stop> stops_at(std::span<const RoadPoint> points) {
    std::vector<RoadBlock::Stop> stops;
    stops.reserve(points.size());
    for (const RoadPoint point : points) stops.push_back({point});
    return stops;
}

/// Null unless it is JSON.
Json json_or_null(std::string_view body) {
    try {
        return parse_json(body);
    } catch (const InputError&) {
        return {};
    }
}

std::string text_at(const Json& reply, std::string_view key) {
    const Json* value = reply.find(key);
    return value != nullptr && value->kind == Json::Kind::text && value->parts ? value->parts->text
                                                                               : "";
}

/// Of a whole reply that is not what was asked for.
HttpReply judged(HttpReply reply, const Json& json) {
    constexpr std::size_t longest_message = 200;
    const bool busy = reply.status == 408 || reply.status == 429 || reply.status >= 500;
    const auto code = text_at(json, "code");
    // Without a length in its header, a reply that breaks off looks whole.
    const bool cut_short =
        reply.status == 200 && json.kind == Json::Kind::null && reply.body.starts_with('{');
    reply.hopeless = !busy && !cut_short;
    if (cut_short) {
        reply.failure = "its reply was cut short";
    } else if (!code.empty() && code != "Ok") {
        const auto message = text_at(json, "message");
        reply.failure =
            "it says " +
            printable((message.empty() ? code : code + ", " + message).substr(0, longest_message));
    } else if (reply.status / 100 == 3) {
        reply.failure = "it redirects to another address, which is not followed";
    } else if (reply.status != 200) {
        reply.failure = fmt::format("it answers with HTTP status {}", reply.status);
    } else {
        reply.failure = "its reply is not that of OSRM 5.18 or later";
    }
    return reply;
}

}  // namespace

bool RoadServer::ask(const std::string& url, const std::function<bool(const Json&)>& read) {
    constexpr int most_tries = 3;
    constexpr int growth_of_pause = 4;
    if (!client_) client_.emplace(timeout_, address_.is_this_machine());
    std::chrono::milliseconds pause(250);
    for (int tries = 1;; ++tries, pause *= growth_of_pause) {
        ++requests_;
        HttpReply reply = client_->get(url);
        if (reply.status != 0) {
            const Json json = json_or_null(reply.body);
            const auto code = text_at(json, "code");
            if (reply.status == 200 && code == "Ok" && read(json)) return true;
            if (code == "TooBig" || reply.status == 413 || reply.status == 414 ||
                reply.status == 431)
                return false;
            reply = judged(std::move(reply), json);
        }
        if (reply.hopeless) throw ServerFailure(reply.failure);
        if (tries == most_tries)
            throw ServerFailure(fmt::format("{}, in {} tries", reply.failure, tries));
        std::this_thread::sleep_for(pause);
    }
}

/// OSRM's table can give a negative distance for a pair that its route service measures well.
void RoadServer::mend_negative_ways(RoadBlock& block) {
    for (std::size_t at = 0; at < block.ways.size(); ++at) {
        if (!block.ways[at].is_negative()) continue;
        const std::array ends{block.from[at / block.to.size()].point,
                              block.to[at % block.to.size()].point};
        std::string points;
        append_points(points, ends);
        std::optional<RoadBlock::Way> way;
        std::string why = "it gives no better answer";
        try {
            ask(address_.request("route", points, "overview=false&generate_hints=false"),
                [&](const Json& reply) {
                    way = read_way_reply(reply);
                    return true;
                });
        } catch (const ServerFailure& failure) {
            why = failure.what();
        }
        if (!way) {
            throw ServerFailure(fmt::format(
                "its table has a negative distance or time for {}, and asked for that route, {}",
                points, why));
        }
        block.ways[at] = *way;
    }
}

std::optional<RoadBlock> RoadServer::table(std::span<const RoadPoint> from,
                                           std::span<const RoadPoint> to) {
    std::string points;
    std::string options = "annotations=duration,distance&generate_hints=false";
    append_points(points, from);
    // The server refuses a single point, even as its own destination.
    if (from.size() == 1 || !std::ranges::equal(from, to)) {
        append_points(points, to);
        options += fmt::format("&sources={}&destinations={}", index_list(0, from.size()),
                               index_list(from.size(), to.size()));
    }
    RoadBlock block{stops_at(from), stops_at(to)};
    const auto read = [&](const Json& reply) { return read_table_reply(reply, block); };
    if (!ask(address_.request("table", points, options), read)) return std::nullopt;
    mend_negative_ways(block);
    return block;
}

std::optional<std::vector<std::vector<Position>>> RoadServer::route(
    std::span<const RoadPoint> points) {
    std::string list;
    append_points(list, points);
    // A vehicle may turn at a stop, as it does in the table's ways.
    constexpr std::string_view options =
        "steps=true&overview=false&geometries=polyline&continue_straight=false&generate_hints="
        "false";
    std::optional<std::vector<std::vector<Position>>> lines;
    ask(address_.request("route", list, options), [&](const Json& reply) {
        lines = read_route_reply(reply, points.size() - 1);
        return lines.has_value();
    });
    return lines;
}

}  // namespace depotwise::io
