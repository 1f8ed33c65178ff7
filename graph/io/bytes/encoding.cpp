#include "graph/io/bytes/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <bit>
#include <charconv>

#include "graph/io/bytes/tokens.hpp"
#include "graph/names.hpp"

namespace seesaw {

using namespace std::string_view_literals;

namespace {

bool is_character(char32_t code) { return code < 0xD800 || (code > 0xDFFF && code < 0x110000); }

/// Whether `bytes` are 32-bit characters other than NUL, with the most significant byte at `top`.
bool is_utf32(std::string_view bytes, std::size_t top) {
  const std::size_t plane = top == 0 ? 1 : 2;
  for (std::size_t i = 0; i + 4 <= bytes.size(); i += 4) {
    const std::string_view unit = bytes.substr(i, 4);
    if (unit[top] != 0 || static_cast<unsigned char>(unit[plane]) > 0x10 || unit == "\0\0\0\0"sv)
      return false;
  }
  return bytes.size() >= 4 && bytes[plane] == 0;
}

/// Without a mark, wide text shows in the zero bytes of its digits and punctuation.
const char* unmarked_wide_encoding(std::string_view head) {
  if (is_utf32(head, 0)) return "UTF-32BE";
  if (is_utf32(head, 3)) return "UTF-32LE";
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == 0;
  const auto [few, many] = std::minmax(zeros[0], zeros[1]);
  if (many > head.size() / 16 && few <= many / 8)
    return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
  // Text in another script has few of those, but JSON at least starts with two.
  if (head.size() < 4) return nullptr;
  if (head[0] == 0 && head[1] >= '\t' && head[2] == 0 && head[3] >= '\t') return "UTF-16BE";
  if (head[0] >= '\t' && head[1] == 0 && head[2] >= '\t' && head[3] == 0) return "UTF-16LE";
  return nullptr;
}

/// Passes over a byte-order mark. Empty if the bytes need no conversion.
std::string take_encoding(Input& bytes) {
  constexpr std::pair<std::string_view, const char*> marks[] = {{"\xEF\xBB\xBF", ""},
                                                                {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                {"\xFF\xFE", "UTF-16LE"},
                                                                {"\xFE\xFF", "UTF-16BE"}};
  const std::string_view head = bytes.peek(256);
  for (const auto& [mark, encoding] : marks) {
    if (!head.starts_with(mark)) continue;
    bytes.skip(mark.size());
    return encoding;
  }
  if (const char* wide = unmarked_wide_encoding(head)) return wide;

  const std::string_view declaration = head.substr(0, head.find("?>"));
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (!head.starts_with("<?xml") || quote == head.npos) return "";
  const std::string_view rest = declaration.substr(quote + 1);
  std::string declared = lower_case(rest);
  declared.resize(std::min(declared.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_."),
                           declared.size()));
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  return declared.starts_with("utf") ? "" : declared;
}

}  // namespace

TextSource::TextSource(Input& bytes) : bytes_(bytes), encoding_(take_encoding(bytes)) {
  if (encoding_.empty()) return;
  iconv_t converter = iconv_open("UTF-8", encoding_.c_str());
  if (converter == reinterpret_cast<iconv_t>(-1)) {
    bytes.fail_at(1, "the encoding " + excerpt(encoding_) + " is unknown");
  }
  converter_.reset(converter, iconv_close);
}

std::size_t TextSource::read(char* buffer, std::size_t capacity) {
  while (true) {
    const std::size_t count =
        converter_ ? transcode(buffer, capacity) : bytes_.read(buffer, capacity);
    if (count == 0) return 0;
    if (const std::size_t kept = unify_line_ends(buffer, count)) return kept;
  }
}

std::size_t TextSource::transcode(char* buffer, std::size_t capacity) {
  const std::string_view encoded = bytes_.peek(capacity);
  if (encoded.empty()) return 0;
  char* from = const_cast<char*>(encoded.data());
  std::size_t unread = encoded.size();
  std::size_t room = capacity;
  iconv(converter_.get(), &from, &unread, &buffer, &room);
  bytes_.skip(encoded.size() - unread);
  if (room == capacity) {
    bytes_.fail("byte " + std::to_string(bytes_.offset()) +
                ": the text is truncated or damaged: it is not valid " + encoding_);
  }
  return capacity - room;
}

std::size_t TextSource::unify_line_ends(char* buffer, std::size_t count) {
  if (!after_return_ && std::memchr(buffer, '\r', count) == nullptr) return count;
  std::size_t kept = 0;
  bool after_return = after_return_;
  for (std::size_t i = 0; i < count; ++i) {
    const char byte = buffer[i];
    buffer[kept] = byte == '\r' ? '\n' : byte;
    kept += !(after_return & (byte == '\n'));
    after_return = byte == '\r';
  }
  after_return_ = after_return;
  return kept;
}

std::string decoded_text(std::string_view bytes, const std::string& name) {
  MemorySource memory(bytes);
  Input input(memory, name);
  TextSource source(input);
  std::string text;
  for (char block[4096];;) {
    const std::size_t count = source.read(block, sizeof block);
    if (count == 0) return text;
    text.append(block, count);
  }
}

void append_utf8(std::string& text, char32_t character) {
  if (character < 0x80) return text.push_back(static_cast<char>(character));
  const int followers = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(0xFF80 >> followers | character >> 6 * followers));
  for (int i = followers; i-- > 0;) {
    text.push_back(static_cast<char>(0x80 | (character >> 6 * i & 0x3F)));
  }
}

bool is_utf8(std::string_view text) {
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i++]);
    if (lead < 0x80) continue;
    const int length = std::countl_one(lead);
    if (length < 2 || length > 4) return false;
    char32_t code = lead & 0x7F >> length;
    for (int follower = 1; follower < length; ++follower, ++i) {
      if (i == text.size() || (text[i] & 0xC0) != 0x80) return false;
      code = code << 6 | (text[i] & 0x3F);
    }
    constexpr char32_t least[] = {0x80, 0x800, 0x10000};
    if (code < least[length - 2] || !is_character(code)) return false;
  }
  return true;
}

char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  char32_t code = lead & 0x7F >> std::countl_one(lead);
  std::size_t length = 1;
  for (; lead >= 0x80 && length < text.size() && (text[length] & 0xC0) == 0x80; ++length)
    code = code << 6 | (text[length] & 0x3F);
  text.remove_prefix(length);
  return code;
}

std::string utf8_from_windows_1252(std::string_view text) {
  // Unassigned bytes keep their number, so that different names stay different.
  constexpr std::u16string_view from_0x80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(from_0x80.size() == 32);
  std::string result;
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    append_utf8(result, code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code);
  }
  return result;
}

std::string decode_entities(std::string_view text) {
  const auto meaning = [](std::string_view entity) -> char32_t {
    constexpr std::pair<std::string_view, char32_t> named[] = {
        {"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}};
    for (const auto& [name, character] : named) {
      if (entity == name) return character;
    }
    if (!entity.starts_with('#')) return 0;
    const bool hexadecimal = entity.starts_with("#x");
    std::uint32_t code = 0;
    const char* end = entity.data() + entity.size();
    const auto parsed =
        std::from_chars(entity.data() + (hexadecimal ? 2 : 1), end, code, hexadecimal ? 16 : 10);
    return parsed.ptr == end && is_character(code) ? code : 0;
  };
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t length = text[i] == '&' ? text.substr(i, 12).find(';') : text.npos;
    const char32_t character = length == text.npos ? 0 : meaning(text.substr(i + 1, length - 1));
    if (character == 0) {
      result += text[i];
    } else {
      append_utf8(result, character);
      i += length;
    }
  }
  return result;
}

std::string encode_entities(std::string_view plain) {
  std::string text;
  for (const char c : plain) {
    if (c == '"' || c == '&' || c == '<' || c == '>' || c == '\n' || c == '\t' || c == '\r') {
      text += "&#" + std::to_string(c) + ';';
    } else {
      text += c;
    }
  }
  return text;
}

}  // namespace seesaw
