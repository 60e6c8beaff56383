// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-formats.h"

namespace ns3::mccr
{

namespace
{

using Names = std::vector<std::string>;

const Names SENDER{"tx", "src", "source", "sender", "from", "transmitter"};
const Names RECEIVER{"rx", "dst", "dest", "destination", "receiver", "to", "target"};
const Schema::Field DEMAND{"demand_bits",
                           Quantity::BITS,
                           {"demand", "bits", "backlog", "queue", "traffic", "volume"}};

/// Every head with every tail, in both orders. Earlier tails rank first.
Names
Combine(const Names& heads, const Names& tails)
{
    Names names;
    for (const auto& tail : tails)
    {
        for (const auto& head : heads)
        {
            names.push_back(head + tail);
            if (!head.empty() && !tail.empty())
            {
                names.push_back(tail + head);
            }
        }
    }
    return names;
}

Names
Append(Names names, const Names& more)
{
    names.insert(names.end(), more.begin(), more.end());
    return names;
}

/// Such as "txsite", "fromstation", "sitea" and "radio1".
Names
NameEnd(const Names& roles, const char* letter, const char* number)
{
    return Combine(Append(roles, {letter, number}),
                   {"node", "site", "station", "device", "radio", "mote", "host", "end"});
}

void
AddCoordinates(Schema& schema, const std::string& prefix, const Names& owners)
{
    auto add = [&](const char* key, Quantity quantity, const Names& names) {
        schema.fields.push_back({prefix + key, quantity, Combine(owners, names)});
    };
    add("x", Quantity::METRES, {"x", "easting"});
    add("y", Quantity::METRES, {"y", "northing"});
    add("z", Quantity::METRES, {"z", "height", "altitude", "alt", "elevation"});
    schema.fields.push_back(
        {prefix + "ele", Quantity::METRES, Combine(owners, {"ele", "elev"}), {}, true});
    add("lat", Quantity::DEGREES, {"lat", "latitude"});
    add("lon", Quantity::DEGREES, {"lon", "lng", "long", "longitude"});
}

Schema
MakeSchemaOfPairs()
{
    const Names tails{"", "id", "name", "node", "mac", "addr", "address"};
    Names senders = Combine(SENDER, tails);
    Names receivers = Combine(RECEIVER, tails);
    senders.insert(senders.end(), {"node1", "nodea"});
    // A log of what one radio hears has "mac" beside "srcmac".
    receivers.insert(receivers.end(), {"node2", "nodeb", "mac"});
    senders = Append(senders, Combine(NameEnd(SENDER, "a", "1"), {"", "id", "name"}));
    receivers = Append(receivers, Combine(NameEnd(RECEIVER, "b", "2"), {"", "id", "name"}));
    return {{{"tx", Quantity::NAME, senders}, {"rx", Quantity::NAME, receivers}}, {}, {}};
}

} // namespace

const Schema&
GetPositionSchema()
{
    static const Schema schema = [] {
        const Names names{"name",
                          "nodename",
                          "id",
                          "nodeid",
                          "node",
                          "moteid",
                          "mote",
                          "sensorid",
                          "sensor",
                          "deviceid",
                          "device",
                          "label",
                          "networkaddress",
                          "hostname",
                          "mac",
                          "address",
                          "uid"};
        Schema made{{{"name", Quantity::NAME, names}, DEMAND},
                    {{"x", "y"}, {"lat", "lon"}},
                    {{"x", "y"}, {"name", "x", "y"}, {"name", "x", "y", "z"}}};
        AddCoordinates(made,
                       "",
                       {"", "pos", "position", "location", "loc", "coord", "coordinate", "gps"});
        return made;
    }();
    return schema;
}

const Schema&
GetLinkSchema()
{
    static const Schema schema = [] {
        Schema made = MakeSchemaOfPairs();
        made.fields.push_back(DEMAND);
        AddCoordinates(made, "tx_", Append(SENDER, {"txsite", "txnode", "sitea", "site1"}));
        AddCoordinates(made, "rx_", Append(RECEIVER, {"rxsite", "rxnode", "siteb", "site2"}));
        made.required = {{"tx", "rx"}};
        made.layouts = {{"tx", "rx"},
                        {"tx", "rx", "demand_bits"},
                        {"tx", "rx", "tx_x", "tx_y", "rx_x", "rx_y"},
                        {"tx", "rx", "tx_x", "tx_y", "rx_x", "rx_y", "demand_bits"}};
        return made;
    }();
    return schema;
}

const Schema&
GetGainSchema()
{
    static const Schema schema = [] {
        Schema made = MakeSchemaOfPairs();
        made.fields.push_back({"gain_db", Quantity::RATIO, {"gain", "pathgain", "channelgain"}});
        made.fields.push_back(
            {"loss_db", Quantity::RATIO, {"loss", "pathloss", "attenuation"}, {"pldb"}});
        made.fields.push_back({"rssi_dbm",
                               Quantity::POWER,
                               {"rssi", "meanrssi", "avgrssi", "rss", "rxpower", "prx"},
                               {"rsrp",
                                "signaldbm",
                                "rssimean",
                                "rssiavg",
                                "averagerssi",
                                "medianrssi",
                                "signalstrength",
                                "receivedpower"}});
        made.fields.push_back({"tx_power_dbm",
                               Quantity::POWER,
                               {"txpower", "transmitpower", "txpwr", "ptx", "pt"},
                               {},
                               true});
        made.fields.push_back(
            {"channel", Quantity::NAME, {"channel", "chan", "ch", "frequency", "freq"}, {}, true});
        made.fields.push_back(
            {"time", Quantity::SECONDS, {"datetime", "timestamp", "time", "date"}, {}, true});
        made.fields.push_back({"pdr", Quantity::NAME, {"pdr", "prr", "deliveryratio"}, {}, true});
        made.fields.push_back({"tossim", Quantity::NAME, {}});
        made.required = {{"tx", "rx", "gain_db"},
                         {"tx", "rx", "loss_db"},
                         {"tx", "rx", "rssi_dbm"}};
        made.layouts = {{"tx", "rx", "gain_db"}, {"tossim", "tx", "rx", "gain_db"}};
        return made;
    }();
    return schema;
}

const Schema&
GetRateSchema()
{
    static const Schema schema{
        {{"sinr_db",
          Quantity::THRESHOLD,
          {"sinr", "snr", "threshold", "minsinr", "minsnr", "sinrthreshold", "snrthreshold"},
          {"sinr", "snr", "snir", "cinr", "esn0", "cndb", "cnr", "signaltonoise"}},
         {"sensitivity_dbm",
          Quantity::POWER,
          {},
          {"sensitiv", "rssi", "rxsens", "rxpower", "rxlevel"},
          true},
         {"rate_bps", Quantity::BIT_RATE, {"rate", "datarate", "bitrate", "throughput"}, {""}}},
        {{"sinr_db", "rate_bps"}, {"sensitivity_dbm", "rate_bps"}},
        {{"sinr_db", "rate_bps"}}};
    return schema;
}

} // namespace ns3::mccr
