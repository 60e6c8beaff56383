// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-text-file.h"

#include "../../problem/mccr-text.h"
#include "mccr-foreign-files.h"
#include "mccr-input-bytes.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/predicate.hpp>
#include <cerrno>
#include <iconv.h>
#include <optional>
#include <regex>

namespace ns3::mccr
{

namespace
{

using namespace std::string_view_literals;

/// Nothing if the bytes are not valid in that encoding.
std::optional<std::string>
ToUtf8(std::string& bytes, const std::string& encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<intptr_t>(converter) == -1)
    {
        throw Error("the encoding " + Quote(encoding) +
                    " is not known; iconv -l lists those that are");
    }
    std::string text;
    std::array<char, 4096> buffer{};
    char* in = bytes.data();
    bool valid = true;
    for (std::size_t inLeft = bytes.size(); inLeft > 0 && valid;)
    {
        char* out = buffer.data();
        std::size_t outLeft = buffer.size();
        valid = iconv(converter, &in, &inLeft, &out, &outLeft) != SIZE_MAX || errno == E2BIG;
        text.append(buffer.data(), out);
    }
    // Some encodings hold back a letter in case an accent follows.
    char* out = buffer.data();
    std::size_t outLeft = buffer.size();
    iconv(converter, nullptr, nullptr, &out, &outLeft);
    text.append(buffer.data(), out);
    iconv_close(converter);
    // glibc lets some four-byte sequences beyond Unicode through.
    valid &= std::none_of(text.begin(), text.end(), [](unsigned char c) { return c >= 0xf4; });
    return valid ? std::optional(std::move(text)) : std::nullopt;
}

/// The encoding that the first bytes give away, or null.
const char*
DetectEncoding(std::string_view bytes)
{
    const std::array marks{std::pair("\xff\xfe\0\0"sv, "UTF-32LE"),
                           std::pair("\0\0\xfe\xff"sv, "UTF-32BE"),
                           std::pair("\xff\xfe"sv, "UTF-16LE"),
                           std::pair("\xfe\xff"sv, "UTF-16BE"),
                           std::pair("\xef\xbb\xbf"sv, "UTF-8")};
    for (const auto& [mark, encoding] : marks)
    {
        if (bytes.substr(0, mark.size()) == mark)
        {
            return encoding;
        }
    }
    // Without a mark, UTF-16 shows in the zero bytes of its ASCII characters.
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) &&
        (bytes[0] == 0) == (bytes[2] == 0) && (bytes[1] == 0) == (bytes[3] == 0))
    {
        return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    return nullptr;
}

/// Empty unless it is XML that names an 8-bit encoding. Editors leave the other names stale.
std::string
GetDeclaredEncoding(std::string_view bytes)
{
    static const std::regex declaration(R"(<\?xml[^>]*encoding=["']([\w-]+))");
    const std::string start(bytes.substr(0, 100));
    std::smatch match;
    return std::regex_search(start, match, declaration) && !boost::istarts_with(match.str(1), "utf")
               ? match.str(1)
               : "";
}

bool
IsAscii(std::string_view bytes)
{
    return std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 128; });
}

/// The first word with a letter beyond ASCII, by which a user can tell a wrong encoding.
std::string
QuoteForeignWord(const std::string& text)
{
    const std::size_t at =
        std::find_if(text.begin(), text.end(), [](unsigned char c) { return c >= 128; }) -
        text.begin();
    const char* const ends = " \t\r\n,;|\"<>";
    const std::size_t from = text.find_last_of(ends, at) + 1;
    return Quote(text.substr(from, text.find_first_of(ends, at) - from));
}

TextFile
DecodeAs(const std::string& name, std::string& bytes, const std::string& encoding)
try
{
    auto text = ToUtf8(bytes, encoding);
    if (!text || text->find('\0') != std::string::npos)
    {
        throw Error("this is not text in " + encoding);
    }
    return {name, std::move(*text)};
}

catch (const Error& error)
{
    throw Error(name + ": " + error.what());
}

TextFile
DecodeByGuess(const std::string& name, std::string& bytes)
{
    if (bytes.find('\0') != std::string::npos)
    {
        throw Error(name + ": this is not text, but a binary file; export its table as CSV");
    }
    if (auto text = ToUtf8(bytes, "UTF-8"))
    {
        return {name, std::move(*text)};
    }
    if (const std::string declared = GetDeclaredEncoding(bytes); !declared.empty())
    {
        return DecodeAs(name, bytes, declared);
    }
    // A letter in UTF-8 beside a stray byte would give one node two spellings.
    auto isLetter = [](unsigned char a, unsigned char b) {
        return a == 0xc3 && (b & 0xc0) == 0x80;
    };
    if (std::adjacent_find(bytes.begin(), bytes.end(), isLetter) != bytes.end())
    {
        throw Error(name + ": it mixes UTF-8 with bytes of another encoding; save it again as "
                           "UTF-8, or name its encoding with NetworkFiles::encoding");
    }
    auto text = ToUtf8(bytes, "WINDOWS-1252");
    if (!text)
    {
        throw Error(name + ": this is not text in UTF-8 or Windows-1252; name its encoding with "
                           "NetworkFiles::encoding");
    }
    const std::string note = Join(name,
                                  ": not UTF-8, so read as Windows-1252; if ",
                                  QuoteForeignWord(*text),
                                  " is garbled, name the encoding with NetworkFiles::encoding");
    return {name, std::move(*text), note};
}

/// One kind of line end, no byte-order marks (joined files have several), no final Ctrl-Z.
void
Normalise(std::string& text)
{
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i)
    {
        if (text[i] == '\xef' && text.compare(i, 3, "\xef\xbb\xbf") == 0)
        {
            i += 2;
        }
        else if (text[i] != '\r' || text[i + 1] != '\n')
        {
            text[kept++] = text[i] == '\r' ? '\n' : text[i];
        }
    }
    text.resize(kept > 0 && text[kept - 1] == '\x1a' ? kept - 1 : kept);
}

} // namespace

TextFile
ReadTextFile(const std::string& path, const std::string& encoding)
{
    InputBytes bytes(path, MAX_FILE_BYTES);
    return Decode(bytes.GetName(), bytes.TakeRest(), encoding);
}

TextFile
Decode(const std::string& name, std::string bytes, const std::string& encoding)
{
    if (const char* kind = NameForeignFile(bytes))
    {
        throw Error(Join(name, ": this is ", kind));
    }
    const char* detected = DetectEncoding(bytes);
    TextFile file = !detected && encoding.empty()
                        ? DecodeByGuess(name, bytes)
                        : DecodeAs(name, bytes, detected ? detected : encoding);
    if (!detected && !encoding.empty() && !IsAscii(bytes) && file.text != bytes &&
        ToUtf8(bytes, "UTF-8"))
    {
        file.note = Join(name,
                         ": it looks like UTF-8, but is read as ",
                         encoding,
                         ", which gives ",
                         QuoteForeignWord(file.text));
    }
    Normalise(file.text);
    return file;
}

void
RequireSmallDocument(const TextFile& file, const char* format)
{
    if (file.text.size() > MAX_DOCUMENT_BYTES)
    {
        throw Error(Join(file.name,
                         ": the limit for ",
                         format,
                         " is ",
                         MAX_DOCUMENT_BYTES >> 20,
                         " MiB; use CSV"));
    }
}

void
WithFileName(const std::string& name, const std::function<void()>& step)
{
    try
    {
        step();
    }
    catch (const Error& error)
    {
        throw Error(name + ": " + error.what());
    }
}

std::string
Quote(const std::string& text)
{
    std::size_t size = std::min<std::size_t>(text.size(), 60);
    while (size < text.size() && (text[size] & 0xc0) == 0x80)
    {
        ++size; // Keep the last character whole.
    }
    std::string shown = text.substr(0, size);
    std::replace_if(
        shown.begin(),
        shown.end(),
        [](unsigned char c) { return c < ' '; },
        ' ');
    return "'" + shown + (size < text.size() ? "...'" : "'");
}

} // namespace ns3::mccr
