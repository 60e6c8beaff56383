// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-npy.h"

#include "../../problem/mccr-text.h"
#include "mccr-number.h"
#include "mccr-text-file.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/split.hpp>
#include <cmath>
#include <cstring>

namespace ns3::mccr
{

namespace
{

constexpr std::string_view MAGIC = "\x93NUMPY";

uint64_t
ReadUnsigned(std::string_view bytes, bool isBigEndian)
{
    uint64_t number = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i)
    {
        number = number << 8 | static_cast<uint8_t>(bytes[isBigEndian ? i : bytes.size() - 1 - i]);
    }
    return number;
}

template <typename Float, typename Bits>
double
ToFloat(Bits bits)
{
    Float number = 0;
    std::memcpy(&number, &bits, sizeof number);
    return number;
}

/// @param type NumPy's code, such as "<f8"
double
ReadElement(std::string_view bytes, const std::string& type)
{
    const uint64_t bits = ReadUnsigned(bytes, type[0] == '>');
    if (type[1] == 'f')
    {
        return bytes.size() == 8 ? ToFloat<double>(bits)
                                 : ToFloat<float>(static_cast<uint32_t>(bits));
    }
    const uint64_t sign = uint64_t{1} << (8 * bytes.size() - 1);
    if (type[1] == 'i' && bits >= sign)
    {
        return -static_cast<double>(sign - (bits - sign));
    }
    return static_cast<double>(bits);
}

/// From the header's Python dictionary, what follows a key and a mark, up to another mark.
std::string
FindEntry(std::string_view header, const char* key, const char* open, const char* close)
{
    const std::size_t colon = header.find(':', header.find(key));
    const std::size_t start = header.find_first_of(open, colon);
    if (start == std::string_view::npos)
    {
        throw Error(Join("its header has no ", key));
    }
    return std::string(
        header.substr(start + 1, header.find_first_of(close, start + 1) - start - 1));
}

std::string
ReadType(std::string_view header)
{
    std::string type = FindEntry(header, "descr", "'\"[", "'\"]");
    if (type.size() > 1 && type[1] == 'c')
    {
        throw Error(
            "its numbers are complex; for the gains of channel coefficients h, save abs(h)**2");
    }
    const std::string_view known = " f4 f8 i1 i2 i4 i8 u1 u2 u4 u8 ";
    if (type.size() != 3 || type.find_first_of("<>|") != 0 ||
        known.find(" " + type.substr(1) + " ") == std::string_view::npos)
    {
        throw Error("its type is " + Quote(type) + "; save it with astype(float)");
    }
    return type;
}

std::vector<std::size_t>
ReadShape(std::string_view header)
{
    std::vector<std::string> sizes;
    boost::split(sizes, FindEntry(header, "shape", "(", ")"), boost::is_any_of(", L"));
    std::vector<std::size_t> shape;
    for (const auto& text : sizes)
    {
        const double size = ParseNumber(text).value_or(-1);
        if (size >= 0 && size <= MAX_FILE_BYTES && size == std::floor(size))
        {
            shape.push_back(static_cast<std::size_t>(size));
        }
        else if (!text.empty())
        {
            throw Error("its shape has the size " + Quote(text));
        }
    }
    return shape;
}

} // namespace

bool
IsNpy(std::string_view bytes)
{
    return bytes.substr(0, MAGIC.size()) == MAGIC;
}

NpyArray
ParseNpy(const std::string& name, std::string_view bytes)
try
{
    auto take = [&bytes](std::size_t count) {
        if (count > bytes.size())
        {
            throw Error("its header is cut short");
        }
        const std::string_view taken = bytes.substr(0, count);
        bytes.remove_prefix(count);
        return taken;
    };
    const char version = take(MAGIC.size() + 2)[MAGIC.size()];
    const std::string_view header = take(ReadUnsigned(take(version == 1 ? 2 : 4), false));
    const std::string type = ReadType(header);
    NpyArray array;
    array.shape = ReadShape(header);
    array.isFortranOrder =
        FindEntry(header, "fortran_order", ":", ",}").find("True") != std::string::npos;
    const std::size_t width = type[2] - '0';
    auto needed = static_cast<double>(width);
    for (std::size_t size : array.shape)
    {
        needed *= static_cast<double>(size);
    }
    if (needed != static_cast<double>(bytes.size()))
    {
        throw Error(
            Join("its shape needs ", FormatExactly(needed), " bytes, and it has ", bytes.size()));
    }
    while (!bytes.empty())
    {
        array.values.push_back(ReadElement(take(width), type));
    }
    return array;
}

catch (const Error& error)
{
    throw Error(name + ": cannot read this NumPy array: " + error.what());
}

} // namespace ns3::mccr
