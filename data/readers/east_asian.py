"""Telling Chinese, Japanese and Korean code pages apart. A few words are valid in several, but everyday in one."""

import re

_COMMON_HANGUL = (
    "가각간갈감갑강개객거건걸검것게겨격견결겸경계고곡곤골곰곳공과곽관광괴교구국군굴궁권귀규균그극근글금급기긴길김"
    "까깨꼬꽃꾸꿀끼나낙난날남납낭내냉너네넷녀년념녕노녹논농누눈느는늘능니님다단달담답당대댁더덕데도독돈돌동돼되된"
    "두둥드득든들등디딸땅때떡또뚜라락란람랑래랜량러럭런럼레렌려력련렬령례로록론롯료룡루류륙률르른를름릉리린림립링"
    "마막만많말맛망매맥맹머먹멀메면멸명모목몬몽묘무묵문물미민밀및바박반받발밤밥방배백뱀버번벌범법벚베벼변별병보복"
    "본볼봄봉부북분불붉붕브블비빈빌빛빵뽕사산살삼상새색생샘서석선설섬섭성세센셀소속손솔송쇠수숙순술숲쉬스슬습승시"
    "식신실심십싸쌀쑥씨아악안않알암압앙애액야약양어억언얼엄업없었에엔엘여역연열염엽영예오옥온올옷와완왕왜외요욕용"
    "우욱운울움웅원월위유육윤율으은을음읍응의이익인일임입있잎자작잔잘잠잡장재쟁저적전절점접정제조족존종좋좌주죽준"
    "줄중쥐즈즉즙증지직진질집징짜쪽찌차착찬찰참창채책처척천철첨청체초촌총최추축춘출춤충취츠측층치칙친칠침카칼캐커"
    "컴케코콜콩쿠크큰클키킨타탁탄탈탐탑탕태택터테토통퇴투트특티틴팀파판팔패퍼페편평폐포폭폰표푸풀품풍프플피필하학"
    "한할함합항해핵했행향허헌험혁현혈협형혜호혹혼홀홍화확환활황회획효후훈휘휴흑흥희흰히힘"
)
_KOREAN_SHARE, _SHARE = 0.8, 0.85
# The standards put their frequent characters, and their punctuation, in a range of their own.
_FIRST_LEVEL = {
    "cp932": rb"[\x81-\x83\x88-\x98].",
    "gb18030": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "big5": rb"[\xa1\xa4-\xc6].",
}


def east_asian_code_page(sample: bytes) -> str | None:
    """Return the CJK code page in which the sample is mostly frequent characters, or None.

    Korean is tried first: all of it is frequent Chinese too, but little Chinese is frequent Korean.
    """
    letters = _letters(sample, "cp949")
    if letters and sum(letter in _COMMON_HANGUL for letter in letters) >= _KOREAN_SHARE * len(letters):
        return "cp949"
    for page, frequent in _FIRST_LEVEL.items():
        letters = _letters(sample, page)
        count = sum(re.fullmatch(frequent, letter.encode(page)) is not None for letter in letters)
        if letters and count >= _SHARE * len(letters):
            return page
    return None


def _letters(sample: bytes, page: str) -> list[str]:
    try:
        return [letter for letter in sample.decode(page) if not letter.isascii()]
    except UnicodeDecodeError:
        return []
