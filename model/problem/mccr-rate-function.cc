// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-rate-function.h"

#include "mccr-decibels.h"
#include "mccr-rate-shape.h"
#include "mccr-text.h"

#include "ns3/mccr-error.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

void
RequirePositive(double value, const std::string& name)
{
    if (!std::isfinite(value) || value <= 0)
    {
        throw Error(Join(name, " must be a positive number, not ", value));
    }
}

} // namespace

RateFunction
RateFunction::Shannon(double bandwidth, double spreadingGain)
{
    RequirePositive(bandwidth, "the bandwidth");
    RequirePositive(spreadingGain, "the spreading gain");
    RateFunction function;
    function.m_bitsPerNat = bandwidth / std::log(2.0);
    function.m_spreadingGain = spreadingGain;
    function.m_shape =
        std::make_shared<RateShape>(RateShape{spreadingGain, function.m_bitsPerNat, {}, {}});
    return function;
}

RateFunction
RateFunction::Table(std::vector<RateStep> steps, double spreadingGain)
{
    RequirePositive(spreadingGain, "the spreading gain");
    if (steps.empty())
    {
        throw Error("the rate table has no rows");
    }
    for (std::size_t row = 0; row < steps.size(); ++row)
    {
        RequirePositive(steps[row].rate, Join("the rate in row ", row, " of the rate table"));
        RequirePositive(FromDb(steps[row].sinrDb),
                        Join("the linear threshold in row ", row, " of the rate table"));
    }
    std::sort(steps.begin(), steps.end(), [](auto a, auto b) { return a.sinrDb < b.sinrDb; });

    std::vector<double> thresholds;
    std::vector<double> rates{0};
    for (const auto& step : steps)
    {
        // A SINR that equals a threshold in dB must not miss it by rounding.
        thresholds.push_back(FromDb(step.sinrDb) * (1 - 1e-12));
        rates.push_back(std::max(rates.back(), step.rate));
    }
    RateFunction function;
    function.m_shape = std::make_shared<RateShape>(
        RateShape{spreadingGain, 0, thresholds, {rates.begin() + 1, rates.end()}});
    function.m_other = [shape = function.m_shape](double sinr) { return shape->LookUp(sinr); };
    return function;
}

RateFunction
RateFunction::Custom(std::function<double(double)> rate)
{
    if (!rate)
    {
        throw Error("the rate function is empty");
    }
    RateFunction function;
    function.m_other = [rate = std::move(rate)](double sinr) {
        const double value = rate(sinr);
        if (!std::isfinite(value) || value < 0)
        {
            throw Error(Join("the rate function gives ", value, " at an SINR of ", sinr));
        }
        return value;
    };
    // Every bound rests on monotony, so a few hundred calls look for a plain violation.
    for (int db = -100; db < 150; ++db)
    {
        if (function(FromDb(db + 1)) < function(FromDb(db)))
        {
            throw Error(Join("the rate function falls between ", db, " and ", db + 1, " dB"));
        }
    }
    return function;
}

} // namespace ns3::mccr
