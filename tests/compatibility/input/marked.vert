<doc id="1">
<s>
Eva	Eva	NNFS1-----A----
peče	péci	VB-S---3P-AA---
s	s	RR--7----------
ženou	žena,hnát	NNFS7-----A----,VB-P---3P-AA---
<g/>
.	.	Z:-------------
</s>
</doc>
