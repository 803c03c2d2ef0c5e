//! The ASCII letter behind a Latin letter that has a stroke, a hook or the like.

use std::sync::LazyLock;

/// The valid letters that Unicode names "… WITH …", "SMALL CAPITAL …" or "DOTLESS …" after an ASCII
/// one, and gives no decomposition. No property lists them. The conformance run checks this table
/// against `UnicodeData.txt`.
const VARIANTS: [(char, &str); 26] = [
    ('a', "Ⱥᴀᶏⱥ\u{1DF80}"),
    ('b', "ƀƁƂƃɃɓʙᵬᶀꞖꞗ"),
    ('c', "ƇƈȻȼɕᴄꞒꞓꞔꟄ\u{1DF1D}\u{1DF90}\u{1DF91}\u{1DF92}"),
    ('d', "ĐđƊƋƌȡɖɗᴅᵭᶁᶑꟇꟈ\u{1DF25}\u{1DF2D}"),
    ('e', "Ɇɇᴇᶒⱸꬴ\u{1DF81}"),
    ('f', "ƑƒᵮᶂꜰꞘꞙ"),
    ('g', "ƓǤǥɠɢʛᶃꞠꞡ\u{1DF30}\u{1DF45}"),
    ('h', "ĦħɦʜⱧⱨꞕꞪ\u{1DF32}"),
    ('i', "ıƗɨɪᵻᶖꞮ\u{1DF1A}\u{1DF70}"),
    ('j', "ȷɈɉɟʄʝᴊꞲ"),
    ('k', "ƘƙᴋᶄⱩⱪꝀꝁꝂꝃꝄꝅꞢꞣ"),
    (
        'l',
        "ŁłƚȴȽɫɬɭʟᴌᶅⱠⱡⱢꝈꝉꞎꞭꬷꬸꬹ\u{1DF04}\u{1DF11}\u{1DF13}\u{1DF26}",
    ),
    ('m', "ɱᴍᵯᶆⱮꬺ"),
    ('n', "ƝƞȠȵɲɳɴᵰᶇꞐꞑꞤꞥꬻ\u{1DF27}"),
    ('o', "ØøƟᴏⱺꝊꝋꝌꝍ\u{1DF1B}\u{1DF72}\u{1DF73}"),
    ('p', "ƤƥᴘᵱᵽᶈⱣꝐꝑꝒꝓꝔꝕ"),
    ('q', "ɋʠꝖꝗꝘꝙꞯ\u{1DF34}"),
    (
        'r',
        "ɌɍɼɽɾʀᵲᵳᶉⱤꞦꞧ\u{A7E2}ꭆꭉ\u{1DF16}\u{1DF28}\u{1DF35}\u{1DF37}\u{1DF61}",
    ),
    ('s', "ȿʂᵴᶊⱾꜱꞨꞩꟅꟉꟊꟌꟍ\u{1DF1E}\u{1DF29}"),
    ('t', "ŦŧƫƬƭƮȶȾʈᴛᵵⱦ\u{1DF09}\u{1DF2A}"),
    ('u', "ᴜᵾᶙꞸꞹꭎꭒ\u{1DF7A}\u{1DF7B}\u{1DF7C}\u{1DF7D}"),
    ('v', "ƲʋᴠᶌⱱⱴꝞꝟ\u{1DF39}"),
    ('w', "ᴡⱲⱳ"),
    ('x', "ᶍꭖꭗꭘꭙ"),
    ('y', "ƳƴɎɏʏỾỿꭚ\u{1DF55}"),
    ('z', "ƵƶȤȥɀʐʑᴢᵶᶎⱫⱬⱿꟆ"),
];

/// The small ASCII letter that `c` is a variant of.
#[inline]
pub(crate) fn plain_letter(c: char) -> Option<char> {
    static SORTED: LazyLock<Vec<(char, char)>> = LazyLock::new(|| {
        let pairs = VARIANTS
            .iter()
            .flat_map(|&(plain, variants)| variants.chars().map(move |c| (c, plain)));
        let mut pairs: Vec<_> = pairs.collect();
        pairs.sort_unstable();
        pairs
    });
    if matches!(c, ..'Ø' | '\u{2B0}'..'\u{1D00}') {
        return None;
    }
    let index = SORTED.binary_search_by_key(&c, |pair| pair.0).ok()?;
    Some(SORTED[index].1)
}
