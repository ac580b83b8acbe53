<doc labels="model-labelled">
<s>
Gamli	lkenvf
maðurinn	nkeng
keypti	sfg3eþ
nýjan	lkeosf
bát	nkeo
.	pl
</s>
<s>
Börnin	nhfng
sofa	sfg3fn
í	af
tjaldinu	nheþg
.	pl
</s>
<s>
Veðrið	nheng
var	sfg3eþ
mjög	aa
gott	lhensf
.	pl
</s>
<s>
Hún	fpven
gaf	sfg3eþ
stráknum	nkeþg
rauða	lveosf
húfu	nveo
.	pl
</s>
<s>
Við	fp1fn
ætlum	sfg1fn
að	cn
mála	sng
húsið	nheog
.	pl
</s>
<s>
Kötturinn	nkeng
og	c
hundurinn	nkeng
liggja	sfg3fn
undir	af
borðinu	nheþg
.	pl
</s>
<s>
Ég	fp1en
veit	sfg1en
að	c
skipið	nheng
kemur	sfg3en
bráðum	aa
.	pl
</s>
<s>
Dóttir	nven
bóndans	nkeeg
seldi	sfg3eþ
þrjá	tfkfo
hesta	nkfo
.	pl
</s>
<s>
Þessa	faveo
sögu	nveo
þekkja	sfg3fn
allir	fokfn
.	pl
</s>
<s>
Mér	fp1eþ
leiðist	sfm3en
rigningin	nveng
.	pl
</s>
</doc>
